// The arrays of a `RowArrays` of src/table/row-arrays.ts, checked against its count.
#pragma once
#include "../arguments.h"

namespace coral {

struct RowColumns {
  explicit RowColumns(const Napi::Value& value) {
    const auto rows = value.As<Napi::Object>();
    count = CountArg(rows.Get("count"));
    stride = CountArg(rows.Get("keyStride"));
    keys = ArrayArg<uint8_t>(rows.Get("keys"), count * stride);
    size_t n = 0;
    for (const char* name : {"packets", "bytes", "flows"}) counters[n++] = ArrayArg<double>(rows.Get(name), count);
    const Napi::Value given = rows.Get("times");
    times = given.IsUndefined() ? nullptr : ArrayArg<uint32_t>(given, 4 * count);
  }

  size_t count, stride;
  uint8_t* keys;
  double* counters[3];
  // Null where the rows have none.
  uint32_t* times;
};

}  // namespace coral
