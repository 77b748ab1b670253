// Two loop generators for Sherpa, which run.py builds for the cases that name them.
//
// MadLoop: the library in $MADLOOP, from providers/madloop/build.py --order madloop.lh.
// Printed: Sherpa's own corrections, with the first points written to standard output.
#include "PHASIC++/Process/Virtual_ME2_Base.H"

#include <cstdio>
#include <dlfcn.h>
#include <fstream>
#include <map>
#include <stdexcept>

using namespace ATOOLS;
using namespace PHASIC;

class MadLoop_Virtual : public Virtual_ME2_Base
{
    static constexpr double alpha_s = 0.118;
    // MadLoop is slow, so most points get the mean so far in their cell of energy and angle, and
    // the others make up for it.
    static constexpr int one_in = 50;
    struct Cell {
        double mean = 0.0;
        long samples = 0;
    };
    std::map<std::pair<long, long>, Cell> cells;
    void (*evaluate)(int *, double *, double *, double *, double *);
    int label = 0;
    long calls = 0;

    static void *function(const char *name)
    {
        void *library = getenv("MADLOOP") ? dlopen(getenv("MADLOOP"), RTLD_NOW) : nullptr;
        if (!library)
            throw std::runtime_error("set MADLOOP to the library");
        return dlsym(library, name);
    }

    // In t t~ and Z + jet, flavours differ only by isospin and only for the Z, and CP holds.
    std::string order_line() const
    {
        const bool z = m_flavs[2].Kfcode() == kf_Z;
        const bool mirror = m_flavs[3].IsQuark() && m_flavs[3].IsAnti() && z;
        std::string line;
        for (size_t i = 0; i < m_flavs.size(); i++) {
            long pdg = m_flavs[i].Kfcode();
            pdg = pdg < 6 ? (z ? 2 - pdg % 2 : 2) : pdg;
            pdg = pdg <= 6 && m_flavs[i].IsAnti() != mirror ? -pdg : pdg;
            line += (i == 0 ? "" : i == 2 ? " -> " : " ") + std::to_string(pdg);
        }
        return std::string("CouplingPower QCD ") + (z ? "1\n" : "2\n") + line + "\n";
    }

  public:
    MadLoop_Virtual(const Process_Info &info) : Virtual_ME2_Base(info, info.ExtractFlavours())
    {
        const double mz = Flavour(kf_Z).Mass(), mw = Flavour(kf_Wplus).Mass(), gf = 1.1663787e-5;
        const std::pair<std::string, double> parameters[] = {
            {"mass(23)", mz},
            {"mass(6)", Flavour(kf_t).Mass()},
            {"Gf", gf},
            {"alphas", alpha_s},
            {"alpha", sqrt(2.0) * gf * mw * mw * (1.0 - mw * mw / (mz * mz)) / M_PI}};
        const auto set = (void (*)(char *, double *, double *, int *))function("OLP_SetParameter");
        int status;
        double zero = 0.0;
        for (auto [key, value] : parameters)
            set(key.data(), &value, &zero, &status);
        char path[] = "contract.lh";
        std::ofstream(path) << order_line();
        ((void (*)(char *, int *))function("OLP_Start"))(path, &status);
        if (status != 1)
            throw std::runtime_error("MadLoop lacks " + order_line());
        std::ifstream contract(path);
        for (std::string word; contract >> word;)
            label = atoi(word.c_str());
        evaluate = (decltype(evaluate))function("OLP_EvalSubProcess2");
        m_providespoles = false;
    }

    double Eps_Scheme_Factor(const Vec4D_Vector &) override
    {
        return 4.0 * M_PI;
    }

    void Calc(const Vec4D_Vector &p) override
    {
        const double energy = (p[0] + p[1]).Mass() - m_flavs[2].Mass() - m_flavs[3].Mass();
        const double angle = log((p[0] * p[3]) / (p[1] * p[3]));
        auto &[mean, samples] = cells[{lround(3.0 * log(energy)), lround(2.0 * angle)}];
        m_res.Finite() = mean;
        if (samples > 0 && calls++ % one_in != 0)
            return;
        std::vector<double> momenta;
        for (size_t i = 0; i < p.size(); i++)
            momenta.insert(momenta.end(), {p[i][0], p[i][1], p[i][2], p[i][3], m_flavs[i].Mass()});
        double mu = sqrt(m_mur2), result[4], accuracy;
        evaluate(&label, momenta.data(), &mu, result, &accuracy);
        if (!(accuracy < 0.01))
            return;
        const double finite = result[2] / result[3] * 2.0 * M_PI / alpha_s;
        m_res.Finite() = mean + (samples > 0 ? one_in : 1) * (finite - mean);
        mean += (finite - mean) / ++samples;
    }
};

class Printed_Virtual : public Virtual_ME2_Base
{
    Process_Info internal;
    Virtual_ME2_Base *inner;
    int calls = 0;

  public:
    Printed_Virtual(const Process_Info &info)
        : Virtual_ME2_Base(info, info.ExtractFlavours()), internal(info)
    {
        internal.m_loopgenerator = "Internal";
        inner = GetME2(internal);
        m_mode = inner->Mode();
        m_drmode = inner->DRMode();
    }

    void Calc(const Vec4D_Vector &p) override
    {
        inner->SetRenScale(m_mur2);
        inner->Calc(p);
        m_res = inner->Result();
        if (calls++ >= 3)
            return;
        printf("\nloop point: {\"pdg\": [");
        for (size_t i = 0; i < p.size(); i++)
            printf("%s%ld", i ? ", " : "", (long)m_flavs[i]);
        printf("], \"momenta\": [");
        for (size_t i = 0; i < p.size(); i++)
            printf("%s[%.17g, %.17g, %.17g, %.17g]", i ? ", " : "", p[i][0], p[i][1], p[i][2],
                   p[i][3]);
        printf(
            "], \"mu2\": %.17g, \"loop\": [%.12g, %.12g, %.12g], \"mode\": %d, \"reduction\": %d, "
            "\"eps_factor\": %.17g}\n",
            m_mur2, m_res.GetIR2(), m_res.GetIR(), m_res.GetFinite(), m_mode, m_drmode,
            inner->Eps_Scheme_Factor(p));
        fflush(stdout);
    }
};

#define LOOP_GENERATOR(name)                                                                       \
    DECLARE_VIRTUALME2_GETTER(name##_Virtual, #name "_Virtual")                                    \
    Virtual_ME2_Base *ATOOLS::Getter<Virtual_ME2_Base, Process_Info, name##_Virtual>::operator()(  \
        const Process_Info &info) const                                                            \
    {                                                                                              \
        return info.m_loopgenerator == #name ? new name##_Virtual(info) : nullptr;                 \
    }

LOOP_GENERATOR(MadLoop)
LOOP_GENERATOR(Printed)
