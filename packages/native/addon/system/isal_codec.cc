// gzip members through ISA-L.
#include "codec.h"

namespace coral {
namespace {

// The fields of ISA-L 2's `struct inflate_state` that a caller uses, on 64-bit systems.
struct State {
  uint8_t* next_out;
  uint32_t avail_out, total_out;
  const uint8_t* next_in;
  uint64_t read_in;
  uint32_t avail_in;
  uint8_t tables[21124];
  int32_t block_state;
  uint32_t dict_length, bfinal, crc_flag;
  uint8_t rest[128 << 10];
};
static_assert(offsetof(State, block_state) == 21160 || sizeof(void*) != 8);
constexpr int32_t kBlockFinished = 5;
constexpr int kInvalidBlock = -1;
constexpr uint32_t kGzip = 1;
constexpr uint8_t kExtraField = 4;

struct Isal {
  void (*init)(State*) = nullptr;
  int (*inflate)(State*) = nullptr;
  bool usable = false;

  Isal() {
    void* library = OpenLibrary({"libisal.so.2", "libisal.2.dylib"});
    usable = sizeof(void*) == 8 && FindFunction(library, "isal_inflate_init", init) &&
             FindFunction(library, "isal_inflate", inflate) && LayoutHolds();
  }

  void Start(State* state) const {
    init(state);
    state->crc_flag = kGzip;
  }

  // A build of ISA-L with other table sizes lays its state out differently, and fails this.
  bool LayoutHolds() const {
    const uint8_t letter_a[] = {31, 139, 8, 0, 0, 0, 0, 0, 0, 3, 75, 4, 0, 67, 190, 183, 232, 1, 0, 0, 0};
    uint8_t out[8] = {};
    auto state = std::make_unique<State>();
    Start(state.get());
    state->next_in = letter_a, state->avail_in = sizeof letter_a;
    state->next_out = out, state->avail_out = sizeof out;
    return inflate(state.get()) == 0 && state->block_state == kBlockFinished && out[0] == 'a' && state->avail_in == 0;
  }
};

const Isal& Library() {
  static const Isal isal;
  return isal;
}

class IsalCodec : public Codec {
 public:
  IsalCodec() { Library().Start(&state_); }

  Stop Decode(Span& input, Span& output) override {
    state_.next_in = input.bytes, state_.avail_in = input.length;
    state_.next_out = output.bytes, state_.avail_out = output.length;
    Stop stop;
    InflateMembers(stop);
    input.Skip(input.length - state_.avail_in);
    output.Skip(output.length - state_.avail_out);
    stop.full = output.length == 0;
    return stop;
  }

 private:
  // Members that follow one another are taken at once, since bgzip writes thousands of them.
  void InflateMembers(Stop& stop) {
    while (true) {
      const uint32_t given = state_.avail_in;
      stop.status = Library().inflate(&state_);
      // On damaged data ISA-L may count past the end of its input, so that what is left wraps around.
      if (state_.avail_in > given) {
        state_.avail_in = 0;
        if (stop.status == 0) stop.status = kInvalidBlock;
      }
      stop.finished = stop.status == 0 && state_.block_state == kBlockFinished;
      if (!stop.finished) return;
      const uint8_t* in = state_.next_in;
      uint8_t* out = state_.next_out;
      const uint32_t in_left = state_.avail_in, out_left = state_.avail_out;
      Library().Start(&state_);
      state_.next_in = in, state_.avail_in = in_left;
      state_.next_out = out, state_.avail_out = out_left;
      // Only a header that is certainly whole, and has no text of unknown length, is left to ISA-L.
      if (in_left < 12 || in[0] != 31 || in[1] != 139 || (in[3] & ~kExtraField) || out_left == 0) return;
      if (in_left < 12u + (in[3] ? in[10] | in[11] << 8 : 0)) return;
    }
  }

  State state_ = {};
};

}  // namespace

std::unique_ptr<Codec> NewIsalCodec() { return Library().usable ? std::make_unique<IsalCodec>() : nullptr; }

}  // namespace coral
