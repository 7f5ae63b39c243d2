/** The single-valued part F of an inclusion: its interface, capabilities and building blocks. */
package dev.resolvent.operator;
