// SuperLU's allocator and its way of giving up, which sparse/superlu.cc defines.
#pragma once

#include <stddef.h>

void* __wrap_superlu_malloc(size_t bytes);
void __wrap_superlu_free(void* block);
void __wrap_superlu_abort_and_exit(const char* message);
