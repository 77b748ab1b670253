#include "cluster.h"

#include "arguments.h"
#include "progress.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static bool is_above_one(const char *variable)
{
    const char *value = getenv(variable);
    return value && strtol(value, NULL, 10) > 1;
}

/* Open MPI's mpirun, MPICH's, and Slurm's srun with PMI-2 or PMIx. */
static bool has_company(void)
{
    const char *wanted = getenv("SQUALL_MPI");
    if (wanted)
        return strcmp(wanted, "0") != 0;
    return is_above_one("OMPI_COMM_WORLD_SIZE") || is_above_one("PMI_SIZE") ||
           (getenv("PMIX_RANK") && is_above_one("SLURM_STEP_NUM_TASKS"));
}

static void print_failure(const char *message)
{
    if (message)
        fprintf(stderr, "squall: error: %s\n", message);
}

#ifdef SQUALL_MPI
#include <math.h>
#include <mpi.h>
#include <time.h>
#include <unistd.h>

enum { LARGEST_MESSAGE = 1 << 30 };
static const double EAGER_SECONDS = 5e-5, LONGEST_NAP_SECONDS = 1e-3, PATIENCE_SECONDS = 5.0;

static squall_ranks world;
static MPI_Comm farewell; /* apart from the library's messages, which a failure may leave waiting */
static int neighbours = 1; /* the ranks on this machine */

/* MPI's own waiting would take a core from this rank's workers. */
static bool arrives_within(MPI_Request *request, double seconds)
{
    const double start = progress_clock();
    for (int done = 0; MPI_Test(request, &done, MPI_STATUS_IGNORE), !done;) {
        const double waited = progress_clock() - start;
        if (waited > seconds)
            return false;
        const double nap = fmin(0.5 * waited, LONGEST_NAP_SECONDS);
        if (waited > EAGER_SECONDS)
            nanosleep(&(struct timespec){.tv_nsec = (long)(1e9 * nap)}, NULL);
    }
    return true;
}

/* `from` sends to `to`, or to all if that is negative. */
static void transfer(int from, int to, const char *source, char *target, size_t bytes)
{
    for (size_t at = 0; at < bytes; at += LARGEST_MESSAGE) {
        const int count = (int)(bytes - at < LARGEST_MESSAGE ? bytes - at : LARGEST_MESSAGE);
        MPI_Request request;
        if (to < 0)
            MPI_Ibcast(target + at, count, MPI_BYTE, from, MPI_COMM_WORLD, &request);
        else if (source)
            MPI_Isend(source + at, count, MPI_BYTE, to, 0, MPI_COMM_WORLD, &request);
        else
            MPI_Irecv(target + at, count, MPI_BYTE, from, 0, MPI_COMM_WORLD, &request);
        arrives_within(&request, INFINITY);
        MPI_Wait(&request, MPI_STATUS_IGNORE);
    }
}

static void send_to(void *context, int to, const void *data, size_t bytes)
{
    (void)context;
    transfer(world.rank, to, data, NULL, bytes);
}

static void receive_from(void *context, int from, void *data, size_t bytes)
{
    (void)context;
    transfer(from, world.rank, NULL, data, bytes);
}

static void broadcast_from(void *context, int from, void *data, size_t bytes)
{
    (void)context;
    transfer(from, -1, NULL, data, bytes);
}

squall_status cluster_join(const squall_ranks **out, squall_error *err)
{
    *out = NULL;
    if (!has_company())
        return SQUALL_OK;
    int threading;
    MPI_Init_thread(NULL, NULL, MPI_THREAD_SERIALIZED, &threading);
    world = (squall_ranks){.send = send_to, .receive = receive_from, .broadcast = broadcast_from};
    MPI_Comm_rank(MPI_COMM_WORLD, &world.rank);
    MPI_Comm_size(MPI_COMM_WORLD, &world.size);
    MPI_Comm_dup(MPI_COMM_WORLD, &farewell);
    MPI_Comm machine;
    MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &machine);
    MPI_Comm_size(machine, &neighbours);
    MPI_Comm_free(&machine);
    *out = &world;
    if (threading < MPI_THREAD_SERIALIZED)
        return arguments_refuse(err, "this MPI library cannot be called from threads");
    if (world.size == 1 && !getenv("SQUALL_MPI"))
        return arguments_refuse(err, "the ranks do not find each other: use the launcher of the "
                                     "MPI library that Squall was built with");
    return SQUALL_OK;
}

int cluster_default_threads(void)
{
    const long share = sysconf(_SC_NPROCESSORS_ONLN) / neighbours;
    return share < 1 ? 1 : share < squall_available_cores() ? (int)share : squall_available_cores();
}

int cluster_leave(int exit_status, const char *message)
{
    if (world.size == 0) {
        print_failure(message);
        return exit_status;
    }
    /* The greatest of each: the status, and the negative of the lowest rank with a message. */
    const int own[2] = {exit_status, message ? -world.rank : -world.size};
    int all[2];
    MPI_Request request;
    MPI_Iallreduce(own, all, 2, MPI_INT, MPI_MAX, farewell, &request);
    const bool met = arrives_within(&request, message ? PATIENCE_SECONDS : INFINITY);
    if (message && (!met || world.rank == -all[1])) {
        char text[sizeof(squall_error) + 32];
        snprintf(text, sizeof text, "rank %d: %s", world.rank, message);
        print_failure(world.rank > 0 ? text : message);
    }
    if (!met)
        MPI_Abort(MPI_COMM_WORLD, exit_status);
    MPI_Wait(&request, MPI_STATUS_IGNORE);
    MPI_Finalize();
    return all[0];
}

#else

squall_status cluster_join(const squall_ranks **out, squall_error *err)
{
    *out = NULL;
    return has_company()
               ? arguments_refuse(err, "this build has no MPI, so every rank would do the whole "
                                       "run; build with it, or set SQUALL_MPI=0 for separate jobs")
               : SQUALL_OK;
}

int cluster_default_threads(void)
{
    return squall_available_cores();
}

int cluster_leave(int exit_status, const char *message)
{
    print_failure(message);
    return exit_status;
}

#endif
