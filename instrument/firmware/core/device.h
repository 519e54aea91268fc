/* The requests of docs/building/protocol.md. */
#ifndef OHMIC_DEVICE_H
#define OHMIC_DEVICE_H

#include "board.h"

enum request { HELLO = 1, SENSE, START, POLL, READ, STOP, REPLY = 0x80, REFUSED = 0xFF };

/* Takes the bytes that have come, and answers at most one request. Call it from the main loop. */
void device_serve(const struct board *board);

#endif
