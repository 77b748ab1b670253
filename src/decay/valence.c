#include "decay/valence.h"

#include "model/pdg.h"

static int sign_of(int pdg)
{
    return pdg < 0 ? -1 : 1;
}

int valence_quarks(int pdg, int quarks[3])
{
    const int code = abs(pdg), sign = sign_of(pdg);
    if (pdg_is_baryon(pdg) || pdg_is_diquark(pdg)) {
        quarks[0] = sign * (code / 1000 % 10);
        quarks[1] = sign * (code / 100 % 10);
        quarks[2] = sign * (code / 10 % 10);
        return pdg_is_diquark(pdg) ? 2 : 3;
    }
    if (pdg_is_hadron(pdg)) {
        /* A meson of positive code has an up-type quark or a down-type antiquark first. */
        const int first = code / 100 % 10, first_sign = first % 2 == 0 ? sign : -sign;
        quarks[0] = first_sign * first;
        quarks[1] = -first_sign * (code / 10 % 10);
        return 2;
    }
    quarks[0] = pdg;
    return pdg_is_quark(pdg) ? 1 : 0;
}

int valence_count(int pdg, int quark)
{
    int quarks[3], count = 0;
    for (int i = valence_quarks(pdg, quarks) - 1; i >= 0; i--)
        count += quarks[i] == quark;
    return count;
}

int valence_spectator(int hadron, int quark)
{
    int quarks[3] = {0};
    const int n = valence_quarks(hadron, quarks);
    if (n == 2)
        return quarks[0] == quark ? quarks[1] : quarks[0];
    const int a = abs(quarks[0] == quark ? quarks[1] : quarks[0]);
    const int b = abs(quarks[0] == quark || quarks[1] == quark ? quarks[2] : quarks[1]);
    return sign_of(hadron) *
           (a > b ? 1000 * a + 100 * b + 1 : 1000 * b + 100 * a + (a == b ? 3 : 1));
}

int valence_meson(int quark, int antiquark, int spin_states)
{
    const int heavy = quark > -antiquark ? quark : antiquark, light = quark + antiquark - heavy;
    const int sign = heavy % 2 == 0 ? sign_of(heavy) : -sign_of(heavy);
    return sign * (100 * abs(heavy) + 10 * abs(light) + spin_states);
}

int valence_baryon(const int quarks[3], int spin_states, bool like_lambda)
{
    int high = 0, low = PDG_TOP, sum = 0;
    for (int i = 0; i < 3; i++) {
        const int flavour = abs(quarks[i]);
        high = flavour > high ? flavour : high;
        low = flavour < low ? flavour : low;
        sum += flavour;
    }
    const int middle = sum - high - low;
    const int pair = like_lambda && high > middle ? 10 * low + middle : 10 * middle + low;
    return sign_of(quarks[0]) * (1000 * high + 10 * pair + spin_states);
}

int valence_mirror(int pdg)
{
    const int spin_states = abs(pdg) % 10, excitation = abs(pdg) / 10000 * 10000;
    int quarks[3] = {0};
    const int n = valence_quarks(pdg, quarks);
    if (!pdg_is_hadron(pdg) || spin_states == 0 || (n == 2 && quarks[0] == -quarks[1]))
        return pdg;
    const bool like_lambda = abs(quarks[1]) < abs(quarks[2]);
    for (int i = 0; i < n; i++)
        if (abs(quarks[i]) <= PDG_UP)
            quarks[i] = sign_of(quarks[i]) * (PDG_UP + PDG_DOWN) - quarks[i];
    const int quark = quarks[0] > 0 ? 0 : 1;
    const int code = n == 3 ? valence_baryon(quarks, spin_states, like_lambda)
                            : valence_meson(quarks[quark], quarks[1 - quark], spin_states);
    return code + sign_of(code) * excitation;
}
