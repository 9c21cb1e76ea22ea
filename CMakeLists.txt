# The addon with AddressSanitizer and UBSan, and compile_commands.json. `npm run test:sanitize` drives it.
cmake_minimum_required(VERSION 3.19)
project(octavo CXX)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

foreach(setting sources compile link)
  execute_process(
    COMMAND node scripts/build/gyp-values.mjs ${setting}
    WORKING_DIRECTORY ${CMAKE_SOURCE_DIR}
    OUTPUT_VARIABLE words
    COMMAND_ERROR_IS_FATAL ANY)
  separate_arguments(${setting} UNIX_COMMAND "${words}")
endforeach()

set(sanitizers -fsanitize=address,undefined -fno-sanitize-recover=undefined)

add_library(octavo MODULE ${sources})
set_target_properties(octavo PROPERTIES PREFIX "" SUFFIX ".node" BUILD_WITH_INSTALL_RPATH ON INSTALL_RPATH "$ORIGIN/lib")
target_include_directories(octavo PRIVATE native ${CMAKE_JS_INC})
target_compile_definitions(octavo PRIVATE NAPI_VERSION=8 NAPI_CPP_EXCEPTIONS NODE_API_SWALLOW_UNTHROWABLE_EXCEPTIONS)
target_compile_options(octavo PRIVATE ${compile} ${sanitizers} -O1 -g1 -fno-omit-frame-pointer)
target_link_libraries(octavo PRIVATE ${sanitizers} ${link})
