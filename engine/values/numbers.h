#pragma once

#include "engine/values/heap.h"

/// The arithmetic of §1.5. Each function checks its operands and throws the error. An integer is
/// boxed only if it is too large to be small, so equal integers have one form.
namespace plener::numbers {

/// Throws the overflow error unless it is finite.
Value real(Heap& heap, double number);
Value parseInteger(Heap& heap, const std::string& text);
double toReal(const Heap& heap, Value number);

/// Where an integer is meant (§1.3): rounds a real. One too large to count anything saturates.
std::int64_t toCount(const Heap& heap, Value number);

Value add(Heap& heap, Value left, Value right);
Value subtract(Heap& heap, Value left, Value right);
Value multiply(Heap& heap, Value left, Value right);
Value divide(Heap& heap, Value left, Value right);
Value floorDivide(Heap& heap, Value left, Value right);
Value modulo(Heap& heap, Value left, Value right);
Value power(Heap& heap, Value base, Value exponent);
Value magnitude(Heap& heap, Value number);
Value floor(Heap& heap, Value number);
Value round(Heap& heap, Value number);
/// Right even for an integer beyond the range of reals.
double logarithm(const Heap& heap, Value number);

/// Exactly, by numeric value: negative, zero or positive.
int compare(const Heap& heap, Value left, Value right);

std::string format(const Heap& heap, Value number, unsigned digitsAfterPoint);

} // namespace plener::numbers
