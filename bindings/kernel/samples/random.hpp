// Random bits that are the same on every platform, which the standard distributions are not
// (Steele, Lea and Flood, "Fast Splittable Pseudorandom Number Generators").
#pragma once

#include "../common/graph.hpp"

namespace isobreak::samples {

inline Word scrambled(Word bits) {
    bits = (bits ^ bits >> 30) * 0xbf58476d1ce4e5b9;
    bits = (bits ^ bits >> 27) * 0x94d049bb133111eb;
    return bits ^ bits >> 31;
}

class Random {
public:
    Random(Word seed, Word stream) : state_(scrambled(scrambled(seed) + stream)) {}

    Word bits() { return scrambled(state_ += 0x9e3779b97f4a7c15); }
    double fraction() { return static_cast<double>(bits() >> 11) * 0x1p-53; }
    std::size_t below(std::size_t count) { return (bits() >> 32) * count >> 32; }

private:
    Word state_;
};

}  // namespace isobreak::samples
