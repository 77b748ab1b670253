/* cores.c: how many cores the process may use. */
#define _GNU_SOURCE
#include <squall/squall.h>

#include <math.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { PATH_ROOM = 1024 };

static int cores_by_affinity(void)
{
#ifdef __linux__
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        return CPU_COUNT(&allowed);
#endif
    const long online = sysconf(_SC_NPROCESSORS_ONLN);
    return online > 0 ? (int)online : 1;
}

/* The first two numbers of a control group's file; 0 for one that is not there. */
static void read_numbers(const char *folder, const char *name, double numbers[2])
{
    char path[PATH_ROOM + 64], line[64] = "";
    snprintf(path, sizeof path, "%s/%s", folder, name);
    FILE *file = fopen(path, "r");
    if (file && !fgets(line, sizeof line, file))
        line[0] = '\0';
    if (file)
        fclose(file);
    char *rest;
    numbers[0] = strtod(line, &rest);
    numbers[1] = strtod(rest, NULL);
}

/* The cores' worth of time that one group allows, in version 2 or 1 of the interface. */
static double quota_of(const char *folder)
{
    double quota[2], period[2];
    read_numbers(folder, "cpu.max", quota);
    if (quota[0] > 0.0 && quota[1] > 0.0)
        return quota[0] / quota[1];
    read_numbers(folder, "cpu.cfs_quota_us", quota);
    read_numbers(folder, "cpu.cfs_period_us", period);
    return quota[0] > 0.0 && period[0] > 0.0 ? quota[0] / period[0] : INFINITY;
}

/* The tightest quota of a group and those above it. */
static double quota_along(const char *root, const char *group)
{
    char folder[PATH_ROOM];
    snprintf(folder, sizeof folder, "%s%.*s", root, (int)strcspn(group, "\n"), group);
    double least = quota_of(folder);
    for (char *slash; (slash = strrchr(folder + strlen(root), '/'));) {
        *slash = '\0';
        least = fmin(least, quota_of(folder));
    }
    return least;
}

int squall_available_cores(void)
{
    double cores = cores_by_affinity();
    FILE *groups = fopen("/proc/self/cgroup", "r");
    if (!groups)
        return (int)cores;
    for (char line[PATH_ROOM / 2]; fgets(line, sizeof line, groups);) {
        const char *group = strchr(line, '/');
        if (group && strncmp(line, "0::", 3) == 0)
            cores = fmin(cores, quota_along("/sys/fs/cgroup", group));
        else if (group && (strstr(line, ":cpu,") || strstr(line, ":cpu:") || strstr(line, ",cpu:")))
            cores = fmin(cores, quota_along("/sys/fs/cgroup/cpu", group));
    }
    fclose(groups);
    return (int)ceil(cores);
}
