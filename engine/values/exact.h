#pragma once

#include "engine/values/heap.h"

#include <gmp.h>

/// Numbers as GMP sees them. An integer's box holds its limbs. A ratio's holds the signed count of
/// its numerator's limbs, those limbs, and then the denominator's.
namespace plener::numbers {

static_assert(sizeof(mp_limb_t) == sizeof(Value));

/// An integer of the heap, without a copy.
class Exact {
public:
  Exact(const Heap& heap, Value integer);
  Exact(const Exact&) = delete;
  Exact& operator=(const Exact&) = delete;

  mpz_srcptr get() const { return &number_; }
  std::size_t bits() const { return mpz_sizeinbase(&number_, 2); }

private:
  mp_limb_t limb_ = 0;
  __mpz_struct number_{};
};

/// An integer on its way to the heap.
class Result {
public:
  Result() { mpz_init(&number_); }
  ~Result() { mpz_clear(&number_); }
  Result(const Result&) = delete;
  Result& operator=(const Result&) = delete;

  mpz_ptr get() { return &number_; }
  Value store(Heap& heap);

private:
  __mpz_struct number_{};
};

/// The exact value of a number of any kind.
class Rational {
public:
  Rational(const Heap& heap, Value number);
  ~Rational() { mpq_clear(&number_); }
  Rational(const Rational&) = delete;
  Rational& operator=(const Rational&) = delete;

  mpq_ptr get() { return &number_; }
  mpz_ptr numerator() { return mpq_numref(&number_); }
  mpz_ptr denominator() { return mpq_denref(&number_); }
  /// An integer if it is whole.
  Value store(Heap& heap);

  /// The nearest `Real`, with ties to even; infinite if there is none.
  template <typename Real>
  double nearest() {
    using Limits = std::numeric_limits<Real>;
    return nearest(Limits::digits, Limits::min_exponent - Limits::digits);
  }
  double nearest(int precision, int leastExponent);

private:
  __mpq_struct number_{};
};

Value storeInteger(Heap& heap, mpz_srcptr integer);
[[noreturn]] void throwTooLarge();

} // namespace plener::numbers
