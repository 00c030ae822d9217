# Needs SUNDIALS 6 or 7 (Debian: libsundials-dev) and the gark command.
# With SUNDIALS 7, run make CORE=-lsundials_core.
GARK ?= gark
BASE ?= esdirk547l2sa2
CFLAGS ?= -std=c99 -O2 -Wall -Wextra
LDLIBS = -lsundials_arkode -lsundials_sunlinsolband -lsundials_sunmatrixband \
	-lsundials_nvecserial $(CORE) -lm

heat: heat.c gark.h
	$(CC) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -o $@ heat.c $(LDLIBS)

gark.h:
	$(GARK) export $(BASE) --format arkode -o $@
