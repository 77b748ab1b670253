#include "report/stroke.h"

#include "base/maths.h"
#include "model/pdg.h"

enum { STEPS_PER_TURN = 10 };

spot stroke_at(stroke line, double t)
{
    const double a = square(1.0 - t), b = 2.0 * t * (1.0 - t), c = t * t;
    return (spot){a * line.from.x + b * line.control.x + c * line.to.x,
                  a * line.from.y + b * line.control.y + c * line.to.y};
}

spot stroke_normal(stroke line, double t)
{
    const spot before = stroke_at(line, t - 0.01), after = stroke_at(line, t + 0.01);
    const double length = hypot(after.x - before.x, after.y - before.y) + 1e-9;
    return (spot){(after.y - before.y) / length, (before.x - after.x) / length};
}

/* Goes `distance` farther along the curve. */
static double advance(stroke line, double t, double distance)
{
    const spot before = stroke_at(line, t), after = stroke_at(line, t + 0.01);
    return t + 0.01 * distance / (hypot(after.x - before.x, after.y - before.y) + 1e-9);
}

static double length_of_stroke(stroke line)
{
    double length = 0.0;
    for (int i = 0; i < 16; i++) {
        const spot before = stroke_at(line, i / 16.0), after = stroke_at(line, (i + 1) / 16.0);
        length += hypot(after.x - before.x, after.y - before.y);
    }
    return length;
}

void stroke_print(FILE *out, stroke line, int pdg, double size)
{
    const bool curled = pdg == PDG_GLUON, waved = abs(pdg) >= PDG_PHOTON && abs(pdg) <= PDG_W;
    const double length = length_of_stroke(line);
    const int steps = STEPS_PER_TURN * (int)(length / ((curled ? 2.5 : 4.0) * size));
    fprintf(out, "M%.1f %.1f", line.from.x, line.from.y);
    if (!(curled || waved) || steps == 0) {
        fprintf(out, "Q%.1f %.1f %.1f %.1f", line.control.x, line.control.y, line.to.x, line.to.y);
        return;
    }
    double t = 0.0;
    for (int i = 1; i < steps; i++) {
        t = min_of(advance(line, t, length / steps), 1.0);
        const double phase = 2.0 * PI * i / STEPS_PER_TURN, across = size * sin(phase);
        const double along = curled ? size * (0.35 - 0.85 * cos(phase)) : 0.0;
        const spot middle = stroke_at(line, t), normal = stroke_normal(line, t);
        fprintf(out, " %.1f %.1f", middle.x + across * normal.x - along * normal.y,
                middle.y + across * normal.y + along * normal.x);
    }
    fprintf(out, " %.1f %.1f", line.to.x, line.to.y);
}
