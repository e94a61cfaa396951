// Rust's standard library needs this function of Windows 10, which Wine 8.0 lacks.
#include <windows.h>
// After windows.h, whose types it uses.
#include <ntsecapi.h>

__declspec(dllexport) BOOL WINAPI ProcessPrng(PBYTE bytes, SIZE_T length) {
  return RtlGenRandom(bytes, (ULONG)length);
}
