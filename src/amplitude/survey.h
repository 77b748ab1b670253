/* survey.h: what can be read off a skeleton. */
#ifndef SQUALL_AMPLITUDE_SURVEY_H
#define SQUALL_AMPLITUDE_SURVEY_H
#include "amplitude/skeleton.h"

/* The average over initial spins and colours, times the factor for identical particles. */
double survey_average_factor(const skeleton *graph, const amplitude_request *request);

/* A hash of all that the amplitude depends on, which the flavours of massless fermions are not. */
uint64_t survey_fingerprint(const skeleton *graph, const amplitude_request *request);

/* Whether no current is a quark, so that gluons can only form single traces. */
bool survey_has_one_trace(const skeleton *graph);

/* Whether current c is a massive propagator that decays to outgoing legs. */
bool survey_is_resonance(const skeleton *graph, int c);
bool survey_has_resonances(const skeleton *graph);

/* Fills in the list of vertices. False when memory is out. */
bool survey_vertices(const skeleton *graph, arena *memory, amplitude_info *info);

#endif
