/* closed_forms.h: more squared matrix elements of 2 > 2, normalized as those of the secondary
 * scatterings, to check the automated ones against. */
#ifndef SQUALL_TESTS_CLOSED_FORMS_H
#define SQUALL_TESTS_CLOSED_FORMS_H
#include "model/model.h"
#include "underlying/closed_form.h"

/* Massless QCD: whichever formula fits the four partons, in any order; 0 if flavour is not
 * conserved. */
double closed_form_qcd(const int pdg[4], double s, double t, double u);

/* g g or q qbar > a pair of quarks of squared mass m2, divided by (4 pi alpha_s)^2. */
double closed_form_gg_to_heavy(double s, double t, double u, double m2);
double closed_form_qqbar_to_heavy(double s, double t, double u, double m2);

/* A massless fermion pair that annihilates into a different pair through a photon and a Z. The
 * final pair may be top quarks. */
double closed_form_neutral_current(const standard_model *model, const int pdg[4], double s,
                                   double t, double u);

/* A massless doublet that annihilates into a different one through a W. */
double closed_form_charged_current(const standard_model *model, const int pdg[4], double s,
                                   double t, double u);

#endif
