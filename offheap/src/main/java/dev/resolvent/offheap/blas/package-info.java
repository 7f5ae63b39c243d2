/**
 * BLAS and LAPACK on memory segments: finding a native library, proving it sound and calling it,
 * and LAPACK in Java where there is none. Internal to Resolvent: nothing here is API.
 *
 * <p>Matrices are stored by rows, with strides in doubles. A native routine trusts its arguments,
 * and answers a bad one by corrupting memory or ending the process, so every one is checked first.
 * No call is linked as critical, as a long one would hold up every safepoint of the JVM.
 */
package dev.resolvent.offheap.blas;
