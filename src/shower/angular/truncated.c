#include "shower/angular/truncated.h"

#include "shower/angular/angular.h"

bool truncated_next(shower_work *work, truncated_line *line, double floor, truncated_branching *out)
{
    jet_shower *jets = work->of_model;
    int parton = jets->system->first_parton;
    while (work->partons[parton].origin != line->particle)
        parton = work->partons[parton].next;
    jet_line own = jet_line_of(jets, parton);
    own.by_angle = true;
    own.cone[0] = line->cone[0];
    own.cone[1] = line->cone[1];
    angular_start(&own);
    own.log_t = min_of(own.log_t, log(line->t));
    jet_branching next;
    if (!(line->t > floor) || !angular_next(jets, &own, log(floor), NULL, &next))
        return false;
    line->t = next.t;
    *out = (truncated_branching){next.slot, next.quark != 0, next.t, next.zbar, next.pt2};
    return true;
}

double truncated_cone(vec4 own, double own_mass, vec4 partner, double partner_mass)
{
    return angular_cone(square(own_mass), square(partner_mass), vec4_dot(own, partner));
}
