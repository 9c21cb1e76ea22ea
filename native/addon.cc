// The addon's entry point. Each source file exports its own functions: see support/binding.h.
#include <napi.h>

#include "support/module.h"

namespace {

Napi::Value open(const Napi::CallbackInfo& info) {
  return octavo::binding::exportSections(info[0].As<Napi::Function>());
}

Napi::Value signatures(const Napi::CallbackInfo& info) {
  return Napi::String::New(info.Env(), octavo::binding::signatures());
}

Napi::Object initialize(Napi::Env env, Napi::Object exports) {
  exports.Set("open", Napi::Function::New<open>(env));
  exports.Set("signatures", Napi::Function::New<signatures>(env));
  return exports;
}

}  // namespace

NODE_API_MODULE(octavo, initialize)
