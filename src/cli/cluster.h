/* cluster.h: the command as one of several ranks that mpirun has started. */
#ifndef SQUALL_CLI_CLUSTER_H
#define SQUALL_CLI_CLUSTER_H
#include <squall/ranks.h>

/* Joins the other ranks, if a launcher has started any; *out is NULL if not. Fails in a build
 * without MPI, whose ranks would all write the same files. */
squall_status cluster_join(const squall_ranks **out, squall_error *err);

/* This rank's part of the cores of its machine. */
int cluster_default_threads(void);

/* Prints `message`, if there is one, once for all ranks that have one too. Returns the highest of
 * their exit statuses. If the others do not come, a rank that has failed ends them all. */
int cluster_leave(int exit_status, const char *message);

#endif
