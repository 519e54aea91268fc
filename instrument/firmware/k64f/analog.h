#ifndef OHMIC_ANALOG_H
#define OHMIC_ANALOG_H

void analog_init(void);
void analog_interrupt(void);

/* Ends a run whose samples have stopped coming. */
void analog_watch(void);

#endif
