#pragma once

namespace octavo::linking {

// Sets the number of OpenBLAS's threads, or as many as there is memory for. One thread may call it at a time.
void setBlasThreads(int count);

}  // namespace octavo::linking
