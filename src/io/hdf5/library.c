#include "io/hdf5/library.h"

#include <dlfcn.h>
#include <pthread.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

/* HDF5's own state belongs to the process, and so does ours. */
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static hdf5_library library;
static bool loaded;

static void *open_library(void)
{
    static const char *const NAMES[] = {
#ifdef SQUALL_HDF5_LIBRARY
        SQUALL_HDF5_LIBRARY,
#endif
        "libhdf5_serial.so", "libhdf5.so", "libhdf5.dylib", NULL};
    const char *chosen = getenv("SQUALL_HDF5_LIBRARY");
    if (chosen && *chosen)
        return dlopen(chosen, RTLD_NOW | RTLD_LOCAL);
    void *handle = NULL;
    for (const char *const *name = NAMES; *name && !handle; name++)
        handle = dlopen(*name, RTLD_NOW | RTLD_LOCAL);
    return handle;
}

static bool load(void)
{
#define CALL_ROW(result, name, ...) {#name, offsetof(hdf5_library, name)},
#define HANDLE_ROW(name) {#name, offsetof(hdf5_library, name)},
    static const struct {
        const char *name;
        size_t offset;
    } SYMBOLS[] = {HDF5_CALLS(CALL_ROW) HDF5_HANDLES(HANDLE_ROW)};
    void *handle = open_library();
    for (size_t i = 0; i < sizeof SYMBOLS / sizeof SYMBOLS[0]; i++) {
        const void *address = handle ? dlsym(handle, SYMBOLS[i].name) : NULL;
        if (!address)
            return false;
        memcpy((char *)&library + SYMBOLS[i].offset, &address, sizeof address);
    }
    library.H5dont_atexit(); /* it would crash on a file that a full disk has kept from closing */
    unsigned major, minor, release;
    return library.H5get_libversion(&major, &minor, &release) >= 0 && (major > 1 || minor >= 10) &&
           library.H5open() >= 0;
}

squall_status hdf5_library_load(const char *path, squall_error *err)
{
    pthread_mutex_lock(&lock);
    if (!loaded)
        loaded = load();
    const bool ready = loaded;
    pthread_mutex_unlock(&lock);
    if (ready)
        return SQUALL_OK;
    return error_set(err, SQUALL_ERR_SETTING,
                     "%s needs the HDF5 library, 1.10 or later, which was not found; install it "
                     "(libhdf5-dev, or hdf5 from conda-forge), or name it in SQUALL_HDF5_LIBRARY",
                     path);
}

const hdf5_library *hdf5_library_enter(void)
{
    pthread_mutex_lock(&lock);
    library.H5Eset_auto2(HDF5_DEFAULT, NULL, NULL); /* no printing, on this thread too */
    return &library;
}

void hdf5_library_leave(void)
{
    pthread_mutex_unlock(&lock);
}
