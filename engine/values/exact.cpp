#include "engine/values/exact.h"

#include "engine/besm6/arithmetic.h"
#include "engine/values/error.h"
#include "engine/values/numbers.h"
#include "lang/source/stated_limits.h"

#include <cmath>

namespace plener::numbers {
namespace {

using BoxKind = Value::BoxKind;

const mp_limb_t* limbsAt(const Heap& heap, Address address) {
  return reinterpret_cast<const mp_limb_t*>(&heap[address]);
}

/// A zero follows the words, lest a list that lies next take the top limb for spare room.
Value newBox(Heap& heap, BoxKind kind, std::size_t words) {
  const Address box = heap.allocateChecked(words + 2);
  heap[box] = Value::internal(Value::InternalKind::Header, static_cast<Address>(words + 1));
  heap[static_cast<Address>(box + 1 + words)] = Value();
  return Value::make(Value::Tag::Box, box, static_cast<std::uint32_t>(kind));
}

void expectBesm6Range(mpz_srcptr integer) {
  if (mpz_cmp_si(integer, besm6::leastInteger) < 0 || mpz_cmp_si(integer, besm6::mostInteger) > 0)
    besm6::throwIntegerOverflow();
}

std::size_t countLimbs(mpz_srcptr integer) {
  if (mpz_sizeinbase(integer, 2) > limits::integerBits)
    throwTooLarge();
  return mpz_size(integer);
}

Value* copyLimbs(mpz_srcptr integer, Value* target) {
  return std::transform(mpz_limbs_read(integer), mpz_limbs_read(integer) + mpz_size(integer),
                        target, Value::fromBits);
}

} // namespace

void throwTooLarge() {
  throw RuntimeError{ErrorKind::Overflow, Value::nil(),
                     "overflow: the integer that {procedure} gives would pass the limit of " +
                         std::to_string(limits::integerBits) + " bits"};
}

Exact::Exact(const Heap& heap, Value integer) {
  if (integer.isSmall()) {
    limb_ = static_cast<mp_limb_t>(std::abs(integer.asSmall()));
    mpz_roinit_n(&number_, &limb_, integer.asSmall() < 0 ? -1 : 1);
    return;
  }
  const mp_size_t limbs = heap[integer.address()].address() - 1;
  mpz_roinit_n(&number_, limbsAt(heap, integer.address() + 1),
               integer.is(BoxKind::Negative) ? -limbs : limbs);
}

Value storeInteger(Heap& heap, mpz_srcptr integer) {
  if (heap.isBesm6()) [[unlikely]]
    expectBesm6Range(integer);
  if (mpz_cmp_si(integer, Value::minSmall) >= 0 && mpz_cmp_si(integer, Value::maxSmall) <= 0)
    return Value::small(mpz_get_si(integer));
  const Value box = newBox(heap, mpz_sgn(integer) < 0 ? BoxKind::Negative : BoxKind::Positive,
                           countLimbs(integer));
  copyLimbs(integer, &heap[box.address() + 1]);
  return box;
}

Value Result::store(Heap& heap) {
  return storeInteger(heap, get());
}

Rational::Rational(const Heap& heap, Value number) {
  expectNumber(number);
  mpq_init(get());
  if (number.isInteger()) {
    mpq_set_z(get(), Exact(heap, number).get());
  } else if (number.isReal()) {
    mpq_set_d(get(), toReal(heap, number));
  } else {
    const mp_size_t above = heap[number.address() + 1].asSmall();
    const mp_size_t below = heap[number.address()].address() - 2 - std::abs(above);
    const mp_limb_t* limbs = limbsAt(heap, number.address() + 2);
    __mpz_struct part{};
    mpq_set_num(get(), mpz_roinit_n(&part, limbs, above));
    mpq_set_den(get(), mpz_roinit_n(&part, limbs + std::abs(above), below));
  }
}

Value Rational::store(Heap& heap) {
  if (mpz_cmp_ui(denominator(), 1) == 0)
    return storeInteger(heap, numerator());
  if (heap.isBesm6()) {
    expectBesm6Range(numerator());
    expectBesm6Range(denominator());
  }
  const std::size_t above = countLimbs(numerator());
  const Value box = newBox(heap, BoxKind::Ratio, 1 + above + countLimbs(denominator()));
  heap[box.address() + 1] = Value::small(static_cast<std::int64_t>(above) * mpq_sgn(get()));
  copyLimbs(denominator(), copyLimbs(numerator(), &heap[box.address() + 2]));
  return box;
}

double Rational::nearest(int precision, int leastExponent) {
  // A quotient of 60 or 61 bits, whose lowest says whether anything was left over.
  const int exponent = static_cast<int>(mpz_sizeinbase(numerator(), 2)) -
                       static_cast<int>(mpz_sizeinbase(denominator(), 2)) - 60;
  Result above;
  Result below;
  mpz_mul_2exp(above.get(), numerator(), std::max(-exponent, 0));
  mpz_mul_2exp(below.get(), denominator(), std::max(exponent, 0));
  mpz_tdiv_qr(above.get(), below.get(), above.get(), below.get());
  const std::uint64_t bits = mpz_get_ui(above.get()) | (mpz_sgn(below.get()) != 0 ? 1 : 0);

  const int width = static_cast<int>(std::bit_width(bits));
  const int dropped = std::clamp(std::max(width - precision, leastExponent - exponent), 1, 63);
  const std::uint64_t belowHalf = (std::uint64_t{1} << (dropped - 1)) - 1;
  const std::uint64_t kept = (bits + belowHalf + (bits >> dropped & 1)) >> dropped;
  return std::ldexp(static_cast<double>(kept), exponent + dropped) * mpq_sgn(get());
}

} // namespace plener::numbers
