C     Reads a number of repeats and one point; prints |M|^2 and the CPU
C     seconds of one evaluation. The first calls, in which MadGraph
C     finds the helicities that vanish, are not timed.
      PROGRAM DRIVER
      IMPLICIT NONE
      INCLUDE 'nexternal.inc'
      DOUBLE PRECISION P(0:3,NEXTERNAL), ME2, START, FINISH
      INTEGER REPEATS, I
      CALL SETPARA('../../Cards/param_card.dat')
      READ (*,*) REPEATS
      READ (*,*) P
      DO I = 1, 25
        CALL SMATRIX(P, ME2)
      END DO
      CALL CPU_TIME(START)
      DO I = 1, REPEATS
        CALL SMATRIX(P, ME2)
      END DO
      CALL CPU_TIME(FINISH)
      WRITE (*,'(2ES26.16E3)') ME2, (FINISH - START) / REPEATS
      END
