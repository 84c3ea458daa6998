/* two-phase.intent for eight participants, without its invariant. A set is a byte, one bit a member. */
#define UNDECIDED 0
#define WILLING   1
#define APPLIED   2
#define UNDONE    3

#define PENDING 0
#define GO      1
#define STOP    2

#define EVERYONE 255

byte phase[8];
byte offered, counted, outcome;
bool closed;

#define STEPS_OF(p) \
  :: d_step { phase[p] == UNDECIDED -> phase[p] = WILLING; offered = offered | (1 << p) } \
  :: d_step { phase[p] == UNDECIDED -> phase[p] = UNDONE } \
  :: d_step { outcome == GO && phase[p] == WILLING -> phase[p] = APPLIED } \
  :: d_step { outcome == STOP && phase[p] <= WILLING -> phase[p] = UNDONE } \
  :: d_step { !closed && (offered & (1 << p)) -> counted = counted | (1 << p) }

active proctype vote() {
end:
  do
  STEPS_OF(0) STEPS_OF(1) STEPS_OF(2) STEPS_OF(3)
  STEPS_OF(4) STEPS_OF(5) STEPS_OF(6) STEPS_OF(7)
  :: d_step { !closed && counted == EVERYONE -> closed = true; outcome = GO }
  :: d_step { !closed -> closed = true; outcome = STOP }
  od
}
