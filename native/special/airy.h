#pragma once

#include "special/modified_bessel.h"

namespace octavo::special {

enum AiryKind { kAi, kAiPrime, kBi, kBiPrime };

// With zeta = 2/3 z^(3/2), the scaled Ai is multiplied by exp(zeta) and the scaled Bi by exp(-|Re zeta|).
BesselValue airyAt(AiryKind kind, Complex128 z, bool scaled);

}  // namespace octavo::special
