// What jets.c prints, from the real FastJet.
#include <fastjet/ClusterSequence.hh>

#include <cstdio>
#include <set>

using namespace fastjet;

static void print_jets(const std::vector<PseudoJet> &jets)
{
    for (const PseudoJet &jet : jets) {
        printf("%.17g %.17g %.17g %.17g ", jet.e(), jet.px(), jet.py(), jet.pz());
        std::set<int> members;
        for (const PseudoJet &member : jet.constituents())
            members.insert(member.user_index());
        for (int member : members)
            printf("%d ", member);
    }
}

int main()
{
    ClusterSequence::set_fastjet_banner_stream(nullptr);
    const JetAlgorithm algorithms[] = {kt_algorithm, cambridge_algorithm, antikt_algorithm};
    double radius, e, x, y, z;
    for (int algorithm, n; scanf("%d %lf %d", &algorithm, &radius, &n) == 3;) {
        std::vector<PseudoJet> particles;
        for (int i = 0; i < n && scanf("%lf %lf %lf %lf", &e, &x, &y, &z) == 4; i++)
            particles.emplace_back(x, y, z, e).set_user_index(i);
        const bool durham = algorithm == 3;
        const ClusterSequence history(particles,
                                      durham ? JetDefinition(ee_kt_algorithm)
                                             : JetDefinition(algorithms[algorithm], radius));
        if (algorithm == 0 || durham) {
            for (int count = 1; count < n; count++)
                printf("%.17g ",
                       durham ? history.exclusive_ymerge(count) : history.exclusive_dmerge(count));
            const std::vector<PseudoJet> jets = history.exclusive_jets_up_to(4);
            print_jets(durham ? sorted_by_E(jets) : sorted_by_pt(jets));
        }
        if (!durham)
            print_jets(sorted_by_pt(history.inclusive_jets(0.5)));
        printf("\n");
    }
}
