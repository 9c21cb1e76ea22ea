// OpenBLAS arranges to stop its threads before every fork, which hangs if a worker is using them as the program starts
// a child process. Node forks only to run another program, so this takes the place of the function that arranges it.
extern "C" [[gnu::visibility("default")]] void openblas_fork_handler() {}
