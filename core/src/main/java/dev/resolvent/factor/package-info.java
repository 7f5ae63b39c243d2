/** The sparse factorisation of quasi-definite matrices. Internal: nothing here is API. */
package dev.resolvent.factor;
