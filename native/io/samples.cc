// Audio frames to and from columns of doubles in [-1, 1).
#include <algorithm>
#include <cstring>

#include "support/binding.h"
#include "support/parallel.h"

namespace octavo {
namespace {

// WAV's format tags.
enum Coding { kPcm = 1, kFloat = 3, kALaw = 6, kMuLaw = 7 };

// A sample's bytes, in the high end of a word.
template <int Width>
uint64_t loadWord(const uint8_t* bytes, bool bigEndian) {
  uint64_t word = 0;
  for (int k = 0; k < Width; ++k) word |= uint64_t{bytes[k]} << (8 * k);
  return bigEndian ? __builtin_bswap64(word) : word << (64 - 8 * Width);
}

template <class To, class From>
To sameBits(From from) {
  To to;
  std::memcpy(&to, &from, sizeof to);
  return to;
}

// The expansions of ITU-T G.711.
double fromMuLaw(uint8_t code) {
  const int bits = code ^ 0xFF;
  const int magnitude = ((((bits & 15) << 3) + 132) << ((bits >> 4) & 7)) - 132;
  return (bits & 128 ? -magnitude : magnitude) / 32768.0;
}

double fromALaw(uint8_t code) {
  const int bits = code ^ 0x55;
  const int segment = (bits >> 4) & 7;
  const int step = ((bits & 15) << 4) + 8;
  const int magnitude = segment == 0 ? step : (step + 256) << (segment - 1);
  return (bits & 128 ? magnitude : -magnitude) / 32768.0;
}

template <int Width>
double decodeSample(const uint8_t* bytes, int coding, bool bigEndian) {
  if constexpr (Width == 1)
    return coding == kMuLaw ? fromMuLaw(*bytes) : coding == kALaw ? fromALaw(*bytes) : (*bytes - 128) / 128.0;
  const uint64_t word = loadWord<Width>(bytes, bigEndian);
  if (coding != kFloat) return static_cast<int64_t>(word) * 0x1p-63;
  return Width == 8 ? sameBits<double>(word) : sameBits<float>(static_cast<uint32_t>(word >> 32));
}

template <class Body>
void withWidth(Index width, const Body& body) {
  switch (width) {
    case 1:
      return body(std::integral_constant<int, 1>{});
    case 2:
      return body(std::integral_constant<int, 2>{});
    case 3:
      return body(std::integral_constant<int, 3>{});
    case 4:
      return body(std::integral_constant<int, 4>{});
    case 8:
      return body(std::integral_constant<int, 8>{});
    default:
      failRequirement("samples of 1, 2, 3, 4 or 8 bytes");
  }
}

// Runs visit(width, sample's bytes, sample) over the frames of `bytes`, which are the rows from `firstRow` on.
template <class Byte, class Sample, class Visit>
void forEachSample(Span<Byte> bytes, Index width, MatrixView<Sample> samples, Index firstRow, const Visit& visit) {
  const Index frameBytes = checkedProduct(width, samples.columns);
  require(frameBytes > 0 && firstRow + bytes.size / frameBytes <= samples.rows, "frames within the matrix");
  withWidth(width, [&](auto fixedWidth) {
    parallelFor(bytes.size / frameBytes, grainFor(samples.columns), [&](Index begin, Index end) {
      for (Index channel = 0; channel < samples.columns; ++channel) {
        for (Index k = begin; k < end; ++k)
          visit(fixedWidth, &bytes[k * frameBytes + channel * width], samples(firstRow + k, channel));
      }
    });
  });
}

void decodeFrames(Span<const uint8_t> bytes, int coding, Index width, bool bigEndian, MatrixView<double> samples,
                  Index firstRow) {
  forEachSample(bytes, width, samples, firstRow, [=](auto fixedWidth, const uint8_t* from, double& sample) {
    sample = decodeSample<decltype(fixedWidth)::value>(from, coding, bigEndian);
  });
}

double fullScale(Index width) { return std::ldexp(1.0, 8 * width - 1); }

// Writes little-endian PCM, rounded and clipped, or floats.
void encodeFrames(MatrixView<const double> samples, Index firstRow, int coding, Index width, Span<uint8_t> bytes) {
  require(coding == kFloat || width <= 4, "PCM of at most 32 bits");
  const double scale = fullScale(width);
  forEachSample(bytes, width, samples, firstRow, [=](auto fixedWidth, uint8_t* to, double sample) {
    uint64_t word = 0;
    if (coding == kFloat)
      word = fixedWidth == 8 ? sameBits<uint64_t>(sample) : sameBits<uint32_t>(static_cast<float>(sample));
    else
      word = std::llrint(std::fmin(std::fmax(sample * scale, -scale), scale - 1)) + (fixedWidth == 1 ? 128 : 0);
    for (int k = 0; k < fixedWidth; ++k) to[k] = word >> (8 * k);
  });
}

bool fitsExactly(Span<const double> samples, int coding, Index width) {
  const double scale = fullScale(width);
  return std::all_of(samples.begin(), samples.end(), [=](double sample) {
    if (coding == kFloat) return width == 8 || static_cast<float>(sample) == sample || std::isnan(sample);
    return sample >= -1 && sample < 1 && sample * scale == std::trunc(sample * scale);
  });
}

Index countClipped(Span<const double> samples) {
  return std::count_if(samples.begin(), samples.end(), [](double sample) { return std::abs(sample) > 1; });
}

OCTAVO_EXPORT(files, decodeFrames);
OCTAVO_EXPORT(files, encodeFrames);
OCTAVO_EXPORT(files, fitsExactly);
OCTAVO_EXPORT(files, countClipped);

}  // namespace
}  // namespace octavo
