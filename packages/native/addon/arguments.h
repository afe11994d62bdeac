// Checked access to JavaScript arguments: a wrong call throws, and never reads outside an array.
#pragma once
#include <napi.h>

#include <cstddef>

namespace coral {

inline void Require(Napi::Env env, bool condition, const char* message) {
  if (!condition) throw Napi::RangeError::New(env, message);
}

inline size_t CountArg(const Napi::Value& value) { return value.As<Napi::Number>().Uint32Value(); }

// The elements of a typed array that has room for at least `length` of T.
template <typename T>
T* ArrayArg(const Napi::Value& value, size_t length) {
  Require(value.Env(), value.IsTypedArray(), "expected a typed array");
  auto array = value.As<Napi::TypedArrayOf<T>>();
  Require(value.Env(), array.ElementSize() == sizeof(T), "typed array of the wrong kind");
  Require(value.Env(), array.ElementLength() >= length, "typed array is too short");
  return array.Data();
}

inline Napi::Error OutOfMemory(Napi::Env env) {
  auto error = Napi::RangeError::New(env, "out of memory");
  error.Set("code", "CORAL_LIMIT");
  return error;
}

// Does some work that may run out of memory.
template <typename Work>
void Allocating(Napi::Env env, Work work) {
  try {
    work();
  } catch (const std::bad_alloc&) {
    throw OutOfMemory(env);
  }
}

}  // namespace coral
