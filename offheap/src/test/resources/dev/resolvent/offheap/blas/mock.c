/* A tiny row-major CBLAS. Each macro gives it one fault; with none it is a sound BLAS without LAPACK. */
#ifdef WIDE
typedef long long integer;
#else
typedef int integer;
#endif
#ifdef SUFFIX
#define cblas_dgemm cblas_dgemm64_
#endif
#ifdef EMPTY
#define cblas_dgemm unrelated
#endif
#ifdef NO_SYRK
#define cblas_dsyrk unrelated
#endif
#ifndef GEMV_ERROR
#define GEMV_ERROR 0
#endif
#ifndef GEMM_ERROR
#define GEMM_ERROR 0
#endif
#ifndef SYRK_ERROR
#define SYRK_ERROR 0
#endif

enum { PLAIN = 111, TRANSPOSED = 112 };

static double at(const double *a, integer stride, int form, integer i, integer j) {
  return form == PLAIN ? a[i * stride + j] : a[j * stride + i];
}

static void update(double *c, double product, double beta) {
  *c = product + (beta == 0 ? 0 : beta * *c);
}

void cblas_dgemv(int order, int form, integer m, integer n, double alpha, const double *a,
                 integer lda, const double *x, integer incx, double beta, double *y, integer incy) {
  for (integer i = 0; i < (form == PLAIN ? m : n); i++) {
    double sum = GEMV_ERROR;
    for (integer j = 0; j < (form == PLAIN ? n : m); j++) sum += at(a, lda, form, i, j) * x[j * incx];
    update(y + i * incy, alpha * sum, beta);
  }
}

void cblas_dgemm(int order, int aForm, int bForm, integer m, integer n, integer k, double alpha,
                 const double *a, integer lda, const double *b, integer ldb, double beta, double *c,
                 integer ldc) {
  for (integer i = 0; i < m; i++)
    for (integer j = 0; j < n; j++) {
      double sum = GEMM_ERROR;
      for (integer p = 0; p < k; p++) sum += at(a, lda, aForm, i, p) * at(b, ldb, bForm, p, j);
      update(c + i * ldc + j, alpha * sum, beta);
    }
}

void cblas_dsyrk(int order, int triangle, int form, integer n, integer k, double alpha,
                 const double *a, integer lda, double beta, double *c, integer ldc) {
  for (integer i = 0; i < n; i++)
    for (integer j = i; j < n; j++) {
      double sum = SYRK_ERROR;
      for (integer p = 0; p < k; p++) sum += at(a, lda, form, i, p) * at(a, lda, form, j, p);
      update(c + i * ldc + j, alpha * sum, beta);
    }
}

integer idamax_(const integer *n, const double *x, const integer *step) {
  integer best = 0;
  for (integer i = 1; i < *n; i++)
    if (x[i * *step] * x[i * *step] > x[best * *step] * x[best * *step]) best = i;
  return *n < 1 ? 0 : best + 1;
}

#ifdef CONFIG
const char *openblas_get_config(void) { return "OpenBLAS 0.3.0 USE64BITINT"; }
#endif

#ifdef IDLE_LAPACK
void dsyevd_(void) {}
void dsyevr_(void) {}
void dgesdd_(void) {}
void dpotrf_(void) {}
#endif
