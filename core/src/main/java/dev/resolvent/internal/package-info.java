/** What the other packages share. Not exported, and not API. */
package dev.resolvent.internal;
