// Stands in for libSoapySDR 0.7, and records that it was loaded.
#include "bench.hpp"

static const bool announced = (bench::record("library loaded"), true);

extern "C" const char* SoapySDR_getABIVersion() { return "0.7"; }
