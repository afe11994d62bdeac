#pragma once
#include "../arguments.h"
#include "counter_table.h"

namespace coral {

// The table behind a `CounterCore` that is open. Throws for any other value.
CounterTable& CounterTableArg(const Napi::Value& value);

}  // namespace coral
