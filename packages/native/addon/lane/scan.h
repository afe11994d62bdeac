#pragma once
#include "framing.h"

namespace coral {

// What must be readable after a window's last byte.
constexpr size_t kWindowPadding = 128;

// Takes the usual records that begin from `start` up to `limit`, and lie within `length` bytes.
// Returns how many bytes it would take to hold the record that was cut off, or else 0.
size_t ScanRecords(const uint8_t* bytes, size_t start, size_t limit, size_t length, const Layout& layout,
                   LaneColumns& out);

// The first place before `limit` from which a few records follow one another, or -1. It is only a guess, which a
// payload can fool: its reader must check that the records before it do end there.
int32_t GuessFirstRecord(const uint8_t* bytes, size_t limit, size_t length, const Layout& layout);

}  // namespace coral
