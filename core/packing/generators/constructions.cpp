#include "core/packing/generators/constructions.h"

namespace hourblock::packing {
namespace {

Item white(Size size) {
    return {size, Colour::White};
}

Item black(Size size) {
    return {size, Colour::Black};
}

Construction withCapacity(Size capacity) {
    return {.instance = {.capacity = capacity}};
}

} // namespace

void Construction::add(Item item, int block) {
    if (block >= std::ssize(proof)) {
        proof.resize(block + 1);
    }
    proof[block].push_back(static_cast<int>(instance.items.size()));
    instance.items.push_back(item);
}

Construction sortedColours(int n) {
    Construction made = withCapacity(1);
    for (const Item item : {white(0), black(0)}) {
        for (int block = 0; block < n; ++block) {
            made.add(item, block);
        }
    }
    return made;
}

Construction alternatingColours(int n, bool withWhites) {
    Construction made = withCapacity(1);
    for (int pair = 0; pair < n; ++pair) {
        if (withWhites) {
            made.add(white(0), 0);
        }
        made.add(black(0), withWhites ? 0 : pair);
    }
    return made;
}

Construction againstNextFit(int m) {
    Construction made = withCapacity(1);
    for (int batch = 0; batch < m; ++batch) {
        for (int block = 0; block <= m; ++block) {
            made.add(batch % 2 == 0 ? black(0) : white(0), block);
        }
    }
    return made;
}

Construction againstHarmonic(int k, int m) {
    Construction made = withCapacity(Size{2} * k * (k - 1));
    for (int pair = 0; pair < m * (k - 1); ++pair) {
        made.add(black(2 * k - 1), pair / (k - 1));
        made.add(white(1), pair / (k - 1));
    }
    return made;
}

Construction againstFirstFit(int n) {
    // Block 0 is the proof's special bin. Taking the first item away leaves the others ending on black.
    Construction made = withCapacity(4 * n + 1);
    for (int index = 0; index < 2 * n * n; ++index) {
        made.add(index % 2 == 0 ? black(2) : white(2), (index + 2 * n - 1) / (2 * n));
    }
    for (int block = 0; block < n; ++block) {
        made.add(white(1), block);
    }
    for (int pair = 0; pair < n; ++pair) {
        made.add(black(1), 0);
        made.add(white(1), 0);
    }
    return made;
}

Construction againstWorstFit(int d, int rounds) {
    // The paper allows δ up to 1/(6dn + 3), but its C and D items share a block only up to 1/(6dn + 6).
    const int n = rounds * (d - 1) + d - 2;
    const Size delta = d;
    Construction made = withCapacity(delta * (Size{6} * d * n + 6));
    constexpr int kOddOnes = 0;
    constexpr int kSmallOnes = 1;
    for (int batch = 0; batch <= d * n; ++batch) {
        made.add(white(made.instance.capacity / d - 4 * delta), batch == 0 ? kOddOnes : 2 + (batch - 1) / d);
        made.add(black(3 * delta), batch == d * n ? kOddOnes : 2 + batch / d);
        made.add(white(3 * delta), kSmallOnes);
        made.add(black(3 * delta), kSmallOnes);
    }
    for (int block = 0; block < n; ++block) {
        made.add(black(delta), 2 + block);
    }
    return made;
}

Construction againstPseudo(int n) {
    Construction made = withCapacity(2 * n);
    for (int triple = 1; triple <= n; ++triple) {
        made.add(white(1), 0);
        made.add(black(2 * n), triple);
        made.add(black(1), 0);
    }
    return made;
}

Construction againstPseudoWithSmallItems(int d, int n) {
    // The unit is the paper's γ.
    Construction made = withCapacity(Size{4} * d * d * (d - 1) * n);
    for (int batch = 1; batch <= n * (d - 1); ++batch) {
        for (int large = 0; large < d; ++large) {
            if (large > 0) {
                made.add(black(d), batch);
            }
            made.add(white(made.instance.capacity / d - (d - 1)), batch);
            if (large == 0) {
                made.add(white(2 * d), 0);
            }
            made.add(black(2 * d), 0);
            if (large < d - 1) {
                made.add(white(2 * d), 0);
            }
        }
    }
    return made;
}

Construction completeConflicts(int n) {
    Construction made = withCapacity(2 * n);
    for (int pair = 0; pair < 2 * n; ++pair) {
        made.add(black(n), pair);
        made.add(white(1), pair);
    }
    return made;
}

} // namespace hourblock::packing
