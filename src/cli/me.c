/* me.c: `squall me`: a squared matrix element for each line of momenta on standard input.
 * The lines that have arrived are answered together, and before more are awaited, so that both a
 * large file and a program that asks one point at a time are served well. */
#include "commands.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { MAX_POINTS = 64, MAX_NUMBERS = 64, BUFFER_BYTES = 1 << 16 };
static const char BLANKS[] = " \t\r,";

typedef struct {
    squall_matrix_element *me;
    int numbers_per_point, n_points;
    long line, lines[MAX_POINTS];
    double points[MAX_POINTS * MAX_NUMBERS];
} point_queue;

static squall_status answer(point_queue *queue, squall_error *err)
{
    double values[MAX_POINTS];
    int done;
    squall_error fault;
    const squall_status status = squall_matrix_element_evaluate(
        queue->me, queue->points, queue->n_points, values, &done, &fault);
    for (int i = 0; i < done; i++)
        printf("%.16e\n", values[i]);
    queue->n_points = 0;
    if (status != SQUALL_OK)
        return arguments_refuse(err, "line %ld: %s", queue->lines[done], fault.message);
    return SQUALL_OK;
}

/* How many numbers a line has, keeping the first `room`; -1 if it has anything else. */
static int read_numbers(char *line, double *numbers, int room)
{
    int count = 0;
    line[strcspn(line, "#")] = '\0';
    for (char *end; *(line += strspn(line, BLANKS)); line = end, count++) {
        const double value = strtod(line, &end);
        if (end == line)
            return -1;
        if (count < room)
            numbers[count] = value;
    }
    return count;
}

static squall_status add_line(point_queue *queue, char *line, squall_error *err)
{
    const int wanted = queue->numbers_per_point;
    const int count = read_numbers(line, queue->points + queue->n_points * wanted, wanted);
    queue->lines[queue->n_points] = ++queue->line;
    if (count == wanted && ++queue->n_points == MAX_POINTS)
        return answer(queue, err);
    if (count == wanted || count == 0)
        return SQUALL_OK;
    if (answer(queue, err) != SQUALL_OK)
        return err->status;
    return arguments_refuse(err, "line %ld: expected %d numbers: E px py pz of %d particles",
                            queue->line, wanted, wanted / 4);
}

static squall_status answer_input(point_queue *queue, squall_error *err)
{
    char buffer[BUFFER_BYTES + 1];
    size_t held = 0;
    for (ssize_t got = 1; got > 0;) {
        if (held == BUFFER_BYTES)
            return arguments_refuse(err, "line %ld is too long", queue->line + 1);
        got = read(STDIN_FILENO, buffer + held, BUFFER_BYTES - held);
        if (got < 0)
            return arguments_refuse(err, "cannot read standard input: %s", strerror(errno));
        if (got == 0)
            buffer[held++] = '\n';
        held += (size_t)got;
        char *line = buffer;
        for (char *end; (end = memchr(line, '\n', held - (size_t)(line - buffer)));
             line = end + 1) {
            *end = '\0';
            if (add_line(queue, line, err) != SQUALL_OK)
                return err->status;
        }
        held -= (size_t)(line - buffer);
        memmove(buffer, line, held);
        if (answer(queue, err) != SQUALL_OK)
            return err->status;
        fflush(stdout);
    }
    return SQUALL_OK;
}

squall_status command_me(const arguments *args, squall_error *err)
{
    point_queue queue = {0};
    if (squall_matrix_element_create(args->settings, &queue.me, err) != SQUALL_OK)
        return err->status;
    queue.numbers_per_point = 4 * squall_matrix_element_legs(queue.me);
    const squall_status status = answer_input(&queue, err);
    squall_matrix_element_free(queue.me);
    return status;
}
