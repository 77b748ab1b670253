#include "loop/quark_triangle.h"

#include "base/maths.h"

typedef struct {
    double complex bubble, triangle;
} massive_integrals;

/* With w = y (1 - y): the integrals over y of ln(1 - w s / m^2), plus 2, and of the same over w. */
static massive_integrals integrals_at(double m2, double s)
{
    const double beta2 = 1.0 - 4.0 * m2 / s, beta = sqrt(fabs(beta2));
    if (beta2 < 0.0) {
        const double angle = 2.0 * atan(1.0 / beta);
        return (massive_integrals){beta * angle, -angle * angle};
    }
    const double complex l =
        s < 0.0 ? 2.0 * asinh(sqrt(-0.25 * s / m2)) : 2.0 * acosh(sqrt(0.25 * s / m2)) - PI * I;
    return (massive_integrals){beta * l, l * l};
}

double complex quark_triangle(double mass, double s, double q2)
{
    const double m2 = mass * mass;
    double complex difference;
    if (mass == 0.0) {
        difference = q2 * (log(fabs(q2 / s)) + PI * ((s > 0.0) - (q2 > 0.0)) * I);
    } else {
        const massive_integrals gluon = integrals_at(m2, s), current = integrals_at(m2, q2);
        difference =
            q2 * (current.bubble - gluon.bubble) + m2 * (gluon.triangle - current.triangle);
    }
    return 0.5 * (1.0 + difference / (s - q2)) / (q2 - s);
}
