/** Problem classes. Each builds an inclusion and reads its answer back. */
package dev.resolvent.problem;
