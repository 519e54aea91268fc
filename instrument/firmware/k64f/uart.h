#ifndef OHMIC_UART_H
#define OHMIC_UART_H

void uart_init(void);
void uart_interrupt(void);

#endif
