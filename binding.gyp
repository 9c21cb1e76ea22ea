{
  "targets": [
    {
      "target_name": "octavo",
      "sources": ["<!@(node scripts/build/gyp-values.mjs sources)"],
      "include_dirs": ["native"],
      "defines": ["NAPI_VERSION=8", "NAPI_CPP_EXCEPTIONS", "NODE_API_SWALLOW_UNTHROWABLE_EXCEPTIONS"],
      "cflags!": ["-fno-exceptions", "-fno-omit-frame-pointer", "-fno-strict-aliasing"],
      "cflags_cc!": ["-fno-exceptions", "-fno-rtti", "-fno-strict-aliasing"],
      "cflags_cc": ["<!@(node scripts/build/gyp-values.mjs compile)"],
      "libraries": ["<!@(node scripts/build/gyp-values.mjs link)"],
      "ldflags": ["-Wl,-rpath,'$$ORIGIN/lib'"]
    }
  ]
}
