#pragma once

#include <utility>

namespace octavo {

template <class Signature>
class FunctionRef;

// A reference to a callable that outlives it. Unlike std::function it never allocates.
template <class Result, class... Parameters>
class FunctionRef<Result(Parameters...)> {
 public:
  template <class Callable>
  FunctionRef(const Callable& callable)
      : callable_(&callable), call_([](const void* target, Parameters... values) -> Result {
          return (*static_cast<const Callable*>(target))(std::forward<Parameters>(values)...);
        }) {}

  Result operator()(Parameters... values) const { return call_(callable_, std::forward<Parameters>(values)...); }

 private:
  const void* callable_;
  Result (*call_)(const void*, Parameters...);
};

}  // namespace octavo
