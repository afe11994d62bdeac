// Encrypts every prefix of a bit string with AES-NI. src/system/prefix-cipher.ts states the contract.
#include "../arguments.h"

#if defined(__x86_64__) && defined(__GNUC__)
#include <cpuid.h>
#include <immintrin.h>

#include <cstdint>
#include <cstring>
#include <vector>

#define CORAL_AES __attribute__((target("aes,ssse3")))
#define CORAL_VAES __attribute__((target("aes,avx2,vaes")))
#define CORAL_VAES512 __attribute__((target("aes,avx512f,avx512bw,bmi2,vaes")))

namespace coral {
namespace {

constexpr int kRounds = 10, kMaxBits = 128;
// Enough blocks in flight to hide the latency of a round.
constexpr int kLanes = 8;
constexpr int kMemoBits = 17, kAhead = 8;

template <int kConstant>
CORAL_AES __m128i NextRoundKey(__m128i key) {
  const __m128i word = _mm_shuffle_epi32(_mm_aeskeygenassist_si128(key, kConstant), 0xff);
  for (int i = 0; i < 3; i++) key = _mm_xor_si128(key, _mm_slli_si128(key, 4));
  return _mm_xor_si128(key, word);
}

template <int... kConstants>
CORAL_AES void ExpandKey(__m128i* keys) {
  ((keys[1] = NextRoundKey<kConstants>(keys[0]), keys++), ...);
}

__m128i Load(const uint8_t* bytes) { return _mm_loadu_si128(reinterpret_cast<const __m128i*>(bytes)); }

// The masked form, since GCC 12 warns of the plain one's undefined operand.
CORAL_VAES512 __m512i Fourfold(__m128i block) { return _mm512_maskz_broadcast_i32x4(0xffff, block); }

bool HasVaes() {
  unsigned a, b, c, d;
  return __builtin_cpu_supports("avx2") && __get_cpuid_count(7, 0, &a, &b, &c, &d) && (c >> 9 & 1);
}

class PrefixCipher : public Napi::ObjectWrap<PrefixCipher> {
 public:
  explicit PrefixCipher(const Napi::CallbackInfo& info) : ObjectWrap(info) {
    keys_[0] = Load(ArrayArg<uint8_t>(info[0], 16));
    pad_ = Load(ArrayArg<uint8_t>(info[1], 16));
    ExpandKey<0x01, 0x02, 0x04, 0x08, 0x10, 0x20, 0x40, 0x80, 0x1b, 0x36>(keys_);
    uint8_t mask[16] = {};
    for (int bit = 0; bit < kMaxBits; bit++) {
      masks_[bit] = masks_backwards_[kMaxBits - 1 - bit] = Load(mask);
      mask[bit / 8] |= 0x80 >> bit % 8;
    }
    for (uint32_t prefix = 0; prefix < 1 << 15; prefix++) {
      const uint32_t word = prefix << 17;
      const __m128i difference = DifferenceFromPad(&word, 1);
      first_half_[prefix] = has_vaes_ ? WideHalfWord(difference, 0) : HalfWord(difference, 0);
    }
  }

  void FirstBits(const Napi::CallbackInfo& info) {
    const size_t count = CountArg(info[1]), width = CountArg(info[2]);
    Require(info.Env(), width >= 1 && width <= 4, "bad width");
    const uint32_t* strings = ArrayArg<uint32_t>(info[0], count * width);
    uint32_t* out = ArrayArg<uint32_t>(info[3], count * width);
    if (width == 4) return EncryptLong(strings, count, out);
    size_t i = width == 1 && has_vaes512_ ? WidestShort(strings, count, out) : 0;
    for (; i < count; i++) Encrypt(strings + i * width, width, out + i * width);
  }

 private:
  struct alignas(32) Memo {
    uint32_t string[4], result[4];
  };

  struct Part {
    __m128i difference;
    int bit;
  };

  // A string of four words takes seven times as long as one of a single word, so it is worth remembering.
  void EncryptLong(const uint32_t* strings, size_t count, uint32_t* out) {
    if (memos_.empty()) {
      Memo zero{};
      Encrypt(zero.string, 4, zero.result);
      memos_.assign(1 << kMemoBits, zero);
    }
    for (size_t i = 0; i < count; i++) {
      if (i + kAhead < count) __builtin_prefetch(&MemoOf(strings + 4 * (i + kAhead)));
      Memo& memo = MemoOf(strings + 4 * i);
      if (std::memcmp(memo.string, strings + 4 * i, sizeof memo.string) != 0) {
        std::memcpy(memo.string, strings + 4 * i, sizeof memo.string);
        Encrypt(memo.string, 4, memo.result);
      }
      std::memcpy(out + 4 * i, memo.result, sizeof memo.result);
    }
  }

  Memo& MemoOf(const uint32_t* string) {
    uint32_t hash = 0;
    for (int n = 0; n < 4; n++) hash = (hash ^ hash >> 15 ^ string[n]) * 0x9e3779b1u;
    return memos_[hash >> (32 - kMemoBits)];
  }

  void Encrypt(const uint32_t* words, size_t width, uint32_t* out) const {
    if (width == 4 && has_vaes512_) return WidestLong(words, out);
    const __m128i difference = DifferenceFromPad(words, width);
    auto half = [&](size_t bit) { return has_vaes_ ? WideHalfWord(difference, bit) : HalfWord(difference, bit); };
    for (size_t n = 0; n < width; n++) {
      out[n] = (n == 0 ? first_half_[words[0] >> 17] : half(32 * n)) << 16 | half(32 * n + 16);
    }
  }

  __m128i DifferenceFromPad(const uint32_t* words, size_t width) const {
    auto word = [&](size_t n) { return n < width ? static_cast<int>(__builtin_bswap32(words[n])) : 0; };
    return _mm_xor_si128(_mm_set_epi32(word(3), word(2), word(1), word(0)), pad_);
  }

  // The 16 bits of the result from `bit` on.
  CORAL_AES uint32_t HalfWord(__m128i difference, size_t bit) const {
    const __m128i whitened = _mm_xor_si128(pad_, keys_[0]);
    uint32_t bits = 0;
    for (const __m128i* mask = masks_ + bit; mask < masks_ + bit + 16; mask += kLanes) {
      __m128i blocks[kLanes];
      for (int i = 0; i < kLanes; i++) blocks[i] = _mm_xor_si128(whitened, _mm_and_si128(difference, mask[i]));
      for (int round = 1; round < kRounds; round++) {
        for (auto& block : blocks) block = _mm_aesenc_si128(block, keys_[round]);
      }
      for (auto& block : blocks) {
        bits = bits << 1 | (_mm_movemask_epi8(_mm_aesenclast_si128(block, keys_[kRounds])) & 1);
      }
    }
    return bits;
  }

  // The same, with two blocks in each register.
  CORAL_VAES uint32_t WideHalfWord(__m128i difference, size_t bit) const {
    const __m256i whitened = _mm256_broadcastsi128_si256(_mm_xor_si128(pad_, keys_[0]));
    const __m256i both = _mm256_broadcastsi128_si256(difference);
    __m256i blocks[kLanes];
    for (int i = 0; i < kLanes; i++) {
      const __m256i mask = _mm256_set_m128i(masks_[bit + kLanes + i], masks_[bit + i]);
      blocks[i] = _mm256_xor_si256(whitened, _mm256_and_si256(both, mask));
    }
    for (int round = 1; round < kRounds; round++) {
      const __m256i key = _mm256_broadcastsi128_si256(keys_[round]);
      for (auto& block : blocks) block = _mm256_aesenc_epi128(block, key);
    }
    const __m256i last = _mm256_broadcastsi128_si256(keys_[kRounds]);
    uint32_t bits = 0;
    for (auto& block : blocks)
      bits = bits << 1 | (_mm256_movemask_epi8(_mm256_aesenclast_epi128(block, last)) & 0x10001);
    return (bits & 0xff) << 8 | bits >> 16;
  }

  // Several half words at once, with four blocks in each register. part(n) gives the nth's difference and first bit.
  template <int kParts, typename PartOf>
  CORAL_VAES512 void WidestHalfWords(PartOf part, uint32_t* halves) const {
    constexpr int kRegisters = 4;
    const __m512i whitened = Fourfold(_mm_xor_si128(pad_, keys_[0]));
    __m512i blocks[kParts * kRegisters];
#pragma GCC unroll 8
    for (int n = 0; n < kParts; n++) {
      const Part given = part(n);
      const __m512i difference = Fourfold(given.difference);
      const __m128i* masks = masks_backwards_ + kMaxBits - 16 - given.bit;
      for (int r = 0; r < kRegisters; r++) {
        blocks[n * kRegisters + r] = whitened ^ (difference & _mm512_loadu_si512(masks + 4 * r));
      }
    }
    for (int round = 1; round < kRounds; round++) {
      const __m512i key = Fourfold(keys_[round]);
#pragma GCC unroll 32
      for (int r = 0; r < kParts * kRegisters; r++) blocks[r] = _mm512_aesenc_epi128(blocks[r], key);
    }
    const __m512i last = Fourfold(keys_[kRounds]);
#pragma GCC unroll 8
    for (int n = 0; n < kParts; n++) {
      uint32_t bits = 0;
#pragma GCC unroll 4
      for (int r = 0; r < kRegisters; r++) {
        const uint64_t signs = _mm512_movepi8_mask(_mm512_aesenclast_epi128(blocks[n * kRegisters + r], last));
        bits |= _pext_u64(signs, 0x0001000100010001) << 4 * r;
      }
      halves[n] = bits;
    }
  }

  // Takes strings of one word in fours, and returns how many it took.
  CORAL_VAES512 size_t WidestShort(const uint32_t* strings, size_t count, uint32_t* out) const {
    size_t i = 0;
    for (uint32_t halves[4]; i + 4 <= count; i += 4) {
      WidestHalfWords<4>([&](int n) { return Part{DifferenceFromPad(strings + i + n, 1), 16}; }, halves);
      for (int n = 0; n < 4; n++) out[i + n] = uint32_t{first_half_[strings[i + n] >> 17]} << 16 | halves[n];
    }
    return i;
  }

  CORAL_VAES512 void WidestLong(const uint32_t* words, uint32_t* out) const {
    const __m128i difference = DifferenceFromPad(words, 4);
    uint32_t halves[8] = {first_half_[words[0] >> 17]};
    WidestHalfWords<3>([&](int n) { return Part{difference, 16 + 16 * n}; }, halves + 1);
    WidestHalfWords<4>([&](int n) { return Part{difference, 64 + 16 * n}; }, halves + 4);
    for (int n = 0; n < 4; n++) out[n] = halves[2 * n] << 16 | halves[2 * n + 1];
  }

  const bool has_vaes_ = HasVaes();
  const bool has_vaes512_ = has_vaes_ && __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("bmi2");
  __m128i keys_[kRounds + 1], pad_, masks_[kMaxBits];
  // For a result whose last bit is its lowest.
  alignas(64) __m128i masks_backwards_[kMaxBits];
  // The result's first 16 bits, by the 15 bits that decide them.
  uint16_t first_half_[1 << 15];
  std::vector<Memo> memos_;
};

}  // namespace

void ExportPrefixCipher(Napi::Env env, Napi::Object exports) {
  if (!__builtin_cpu_supports("aes") || !__builtin_cpu_supports("ssse3")) return;
  exports["PrefixCipher"] = PrefixCipher::DefineClass(
      env, "PrefixCipher", {PrefixCipher::InstanceMethod<&PrefixCipher::FirstBits>("firstBits")});
}

}  // namespace coral

#else

// Other processors use the twin, whose AES is OpenSSL's.
namespace coral {
void ExportPrefixCipher(Napi::Env, Napi::Object) {}
}  // namespace coral

#endif
