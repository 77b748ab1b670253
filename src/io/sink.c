#include "io/sink.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

struct sink {
    const char *name;
    int descriptor; /* -1 once closed */
    bool borrowed;  /* standard output, which stays open */
    off_t whole;    /* the bytes of all complete writes */
    int failure;    /* the first errno */
};

static squall_status refuse(const char *name, int cause, squall_error *err)
{
    return error_set(err, SQUALL_ERR_OUTPUT, "cannot write %s: %s", name,
                     cause == EPIPE ? "the reader has closed the pipe" : strerror(cause));
}

/* Returns the name within the folder. */
static const char *split_path(const char *path, char folder[PATH_MAX])
{
    const char *slash = strrchr(path, '/'), *name = slash ? slash + 1 : path;
    snprintf(folder, PATH_MAX, "%.*s.", (int)(name - path), path);
    return name;
}

/* `standard` is the descriptor that "-" stands for. */
static bool look_up(const char *path, int standard, struct stat *info)
{
    return (strcmp(path, "-") == 0 ? fstat(standard, info) : stat(path, info)) == 0;
}

static bool same_entry(const char *output, const char *other, int standard, struct stat *info)
{
    struct stat second;
    return look_up(output, STDOUT_FILENO, info) && look_up(other, standard, &second) &&
           !S_ISCHR(info->st_mode) && info->st_dev == second.st_dev &&
           info->st_ino == second.st_ino;
}

/* A socket, like a terminal, keeps its two directions apart. */
bool sink_overwrites(const char *output, const char *input)
{
    struct stat info;
    return same_entry(output, input, STDIN_FILENO, &info) && !S_ISSOCK(info.st_mode);
}

bool sink_same_file(const char *a, const char *b)
{
    char folders[2][PATH_MAX];
    const char *first = split_path(a, folders[0]), *second = split_path(b, folders[1]);
    struct stat info;
    return same_entry(a, b, STDOUT_FILENO, &info) ||
           (strcmp(first, second) == 0 && same_entry(folders[0], folders[1], STDOUT_FILENO, &info));
}

squall_status sink_check(const char *path, squall_error *err)
{
    if (strcmp(path, "-") == 0)
        return SQUALL_OK;
    struct stat info;
    if (stat(path, &info) == 0) {
        if (S_ISDIR(info.st_mode))
            return refuse(path, EISDIR, err);
        return access(path, W_OK) == 0 ? SQUALL_OK : refuse(path, errno, err);
    }
    if (errno != ENOENT)
        return refuse(path, errno, err);
    char folder[PATH_MAX];
    split_path(path, folder);
    if (access(folder, W_OK | X_OK) == 0)
        return SQUALL_OK;
    if (errno == ENOENT)
        return error_set(err, SQUALL_ERR_OUTPUT, "cannot write %s: its folder does not exist",
                         path);
    return refuse(path, errno, err);
}

static void release(void *object)
{
    sink *file = object;
    if (file->descriptor >= 0 && !file->borrowed && close(file->descriptor) != 0 && !file->failure)
        file->failure = errno;
    file->descriptor = -1;
}

squall_status sink_open(arena *memory, const char *path, sink **out, squall_error *err)
{
    sink *file = ARENA_NEW(memory, sink, 1);
    const char *name = arena_text(memory, path, strlen(path));
    if (!file || !name)
        return error_no_memory(err);
    if (strcmp(path, "-") == 0)
        *file = (sink){"standard output", STDOUT_FILENO, true, 0, 0};
    else
        *file =
            (sink){name, open(path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666), false, 0, 0};
    if (file->descriptor < 0)
        return refuse(path, errno, err);
    *out = arena_adopt(memory, file, release);
    return *out ? SQUALL_OK : error_no_memory(err);
}

/* Returns 0 or the errno. */
static int write_all(int descriptor, const char *data, size_t size)
{
    while (size > 0) {
        const ssize_t written = write(descriptor, data, size);
        if (written > 0) {
            data += written;
            size -= (size_t)written;
        } else if (written == 0) {
            return ENOSPC;
        } else if (errno == EAGAIN) {
            poll(&(struct pollfd){.fd = descriptor, .events = POLLOUT}, 1, -1);
        } else if (errno != EINTR) {
            return errno;
        }
    }
    return 0;
}

/* A closed pipe and a limit on file size raise signals that would end the host program. They are
 * held back during the write, and the one that it raised is taken off the thread. */
static int write_without_signals(int descriptor, const char *data, size_t size)
{
    sigset_t fatal, before;
    sigemptyset(&fatal);
    sigaddset(&fatal, SIGPIPE);
    sigaddset(&fatal, SIGXFSZ);
    pthread_sigmask(SIG_BLOCK, &fatal, &before);
    const int failure = write_all(descriptor, data, size);
    if (failure == EPIPE || failure == EFBIG)
        sigtimedwait(&fatal, NULL, &(struct timespec){0});
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return failure;
}

/* Leaves no half event behind on a full disk. False for a pipe or a device. */
static bool cut_back(const sink *file)
{
    return ftruncate(file->descriptor, file->whole) == 0;
}

squall_status sink_write(sink *file, const char *data, size_t size, squall_error *err)
{
    if (!file->failure) {
        file->failure = write_without_signals(file->descriptor, data, size);
        if (!file->failure)
            file->whole += (off_t)size;
        else if (!file->borrowed)
            cut_back(file);
    }
    return file->failure ? refuse(file->name, file->failure, err) : SQUALL_OK;
}

squall_status sink_close(sink *file, squall_error *err)
{
    release(file);
    return file->failure ? refuse(file->name, file->failure, err) : SQUALL_OK;
}
