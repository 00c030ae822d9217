# Needs PETSc 3.18 or later (Debian: petsc-dev) and the gark command.
GARK ?= gark
BASE ?= esdirk547l2sa2
CC = mpicc
CFLAGS ?= -O2 -Wall
PETSC ?= $(shell pkg-config --cflags --libs PETSc)

heat3d: heat3d.c gark.h
	$(CC) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -o $@ heat3d.c $(PETSC) -lm

gark.h:
	$(GARK) export $(BASE) --format petsc -o $@
