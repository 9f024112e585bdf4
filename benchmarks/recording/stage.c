// A filter that does the same work for every byte.
#include <stdio.h>
int main(void) {
  volatile unsigned long x = 0;
  for (int byte; (byte = getchar()) != EOF; putchar(byte))
    for (int j = 0; j < 20; j++) x = x * 3 + j;
}
