(** The backtracking machine, with its stack and its memo table.

    It runs forward until a path fails or ends, and then pops frames. A failure stops at the first frame that offers
    another way. A success pops them all, up to its lookaround or its attempt, and gathers what its path has written. So
    the table can record, for each state on that path, what was written from there on. *)

From Regexact.engine Require Export Bytecode.

Record control := {
  pc : nat;
  position : Z;
  (** By depth. *)
  counts : list nat;
  (** Whether anything has been consumed since the last [Mark]. *)
  has_moved : bool
}.

Definition control_at (pc : nat) (position : Z) (counts : list nat) (has_moved : bool) : control :=
  {| pc := pc; position := position; counts := counts; has_moved := has_moved |}.

Definition count_at (depth : nat) (counts : list nat) : nat := nth depth counts 0.

Fixpoint with_count (depth count : nat) (counts : list nat) : list nat :=
  match depth with 0 => [count] | S inner => hd 0 counts :: with_count inner count (tl counts) end.

(** Forgets the differences between counts that cannot matter. *)
Fixpoint clamp (bounds counts : list nat) : list nat :=
  match bounds with [] => [] | bound :: inner => Nat.min bound (hd 0 counts) :: clamp inner (tl counts) end.

Definition is_mandatory (counted : option (nat * nat)) (counts : list nat) : bool :=
  match counted with Some (depth, min) => count_at depth counts <? min | None => false end.

(** What an instruction asks of the machine. *)
Inductive action :=
| Try (ways : list control)
| Store (written : registers) (next : control)
| Consult (next : control)
| LookAt (negated : bool) (body rest : control)
| Succeed (written : registers).

(** A failure, or what a path has written on its way to success. *)
Definition verdict := option registers.

Definition preceded_by (written : registers) : verdict -> verdict := option_map (fun later => overlay later written).

(** All that can decide a verdict: the control after a site, and the ends of the groups that are referred to. *)
Definition key := (control * list (option Z))%type.

Definition same_key (a b : key) : {a = b} + {a <> b}.
Proof.
  pose proof Z.eq_dec. pose proof Nat.eq_dec. pose proof bool_dec. repeat decide equality.
Defined.

Definition memo_table := list (key * verdict).

Fixpoint recall (table : memo_table) (wanted : key) : option verdict :=
  match table with
  | [] => None
  | (other, known) :: rest => if same_key wanted other then Some known else recall rest wanted
  end.

Inductive stack_frame :=
| Choices (ways : list control) (held : registers)
| Stored (written : registers)
| Entered (state : key)
| InLookaround (negated : bool) (rest : control) (held : registers)
| Attempt (start last_start : Z).

Inductive mode :=
| Running (here : control) (held : registers)
| Returning (result : verdict)
| Finished (result : option (Z * match_state)).

Record machine := { doing : mode; stack : list stack_frame; table : memo_table }.

Section Machine.
Context `{Unicode}.
Variables (code : program) (text : input).

Definition action_at (here : control) (held : registers) : action :=
  let (pc, position, counts, has_moved) := here in
  let skip skipped := control_at (S pc + skipped) position counts has_moved in
  let set_count depth count := Try [control_at (S pc) position (with_count depth count counts) has_moved] in
  match nth_error code pc with
  | Some (Probe towards probe) =>
    let go_on next := control_at (S pc) next counts (has_moved || negb (next =? position)%Z) in
    Try (map go_on (ends text towards probe held position))
  | Some (Write note) => Store (written_by note position) (skip 0)
  | Some (Fork first second) => Try [skip first; skip second]
  | Some (Jump skipped) => Try [skip skipped]
  | Some (JumpBack distance) =>
    match nth_error code (pc - distance) with
    | Some (Memo _) => Try [control_at (pc - distance) position counts has_moved]
    | _ => Try []
    end
  | Some Match => Succeed (written_by (Close 0) position)
  | Some (Enter depth) => set_count depth 0
  | Some (Count depth min max body exit) =>
    let count := count_at depth counts in
    Try [skip (if is_zero (option_map (fun most => most - count) max) then exit else if count <? min then body else 0)]
  | Some (Increment depth) => set_count depth (S (count_at depth counts))
  | Some Mark => Try [control_at (S pc) position counts false]
  | Some (Progress counted) => Try (if is_mandatory counted counts || has_moved then [skip 0] else [])
  | Some (LookStart negated skipped) => LookAt negated (control_at (S pc) position [] false) (skip skipped)
  | Some LookEnd => Succeed []
  | Some (Memo bounds) => Consult (control_at (S pc) position (clamp bounds counts) has_moved)
  | None => Try []
  end.

Definition referred_registers : list register :=
  flat_map (fun group => [Opened group; Closed group]) (referred_in code).

Definition key_of (next : control) (held : registers) : key := (next, map (value held) referred_registers).

Definition try (ways : list control) (held : registers) (stack : list stack_frame) : memo_table -> machine :=
  match ways with
  | [] => Build_machine (Returning None) stack
  | first :: later => Build_machine (Running first held) (Choices later held :: stack)
  end.

Definition store (written : registers) (next : control) (held : registers) (stack : list stack_frame)
    : memo_table -> machine :=
  Build_machine (Running next (overlay written held)) (Stored written :: stack).

Definition attempt (start last_start : Z) : memo_table -> machine :=
  if (start <=? last_start)%Z then Build_machine (Running (control_at 0 start [] false) []) [Attempt start last_start]
  else Build_machine (Finished None) [].

(** With [memoize] off, it is a plain backtracker. *)
Variables (group_count : nat) (memoize : bool).

Definition match_state_of (held : registers) : match_state :=
  {| end_index := match value held (Closed 0) with Some it => it | None => 0%Z end;
     captures := captures_of group_count held |}.

Definition execute (here : control) (held : registers) (stack : list stack_frame) (table : memo_table) : machine :=
  match action_at here held with
  | Try ways => try ways held stack table
  | Store written next => store written next held stack table
  | Consult next =>
    match (if memoize then recall table (key_of next held) else None) with
    | Some known => Build_machine (Returning known) stack table
    | None => Build_machine (Running next held) (Entered (key_of next held) :: stack) table
    end
  | LookAt negated body rest => Build_machine (Running body held) (InLookaround negated rest held :: stack) table
  | Succeed written => Build_machine (Returning (Some written)) stack table
  end.

Definition pop (result : verdict) (top : stack_frame) (stack : list stack_frame) (table : memo_table) : machine :=
  match top, result with
  | Choices ways held, None => try ways held stack table
  | Choices _ _, Some _ => Build_machine (Returning result) stack table
  | Stored written, _ => Build_machine (Returning (preceded_by written result)) stack table
  | Entered state, _ => Build_machine (Returning result) stack (if memoize then (state, result) :: table else table)
  | InLookaround false rest held, Some written => store written rest held stack table
  | InLookaround true rest held, None => Build_machine (Running rest held) stack table
  | InLookaround _ _ _, _ => Build_machine (Returning None) stack table
  | Attempt start last_start, None => attempt (start + 1) last_start table
  | Attempt start _, Some written => Build_machine (Finished (Some (start, match_state_of written))) [] table
  end.

(** One step executes one instruction, or pops one frame. *)
Definition step (now : machine) : machine :=
  match doing now, stack now with
  | Running here held, frames => execute here held frames (table now)
  | Returning result, top :: frames => pop result top frames (table now)
  | _, _ => now
  end.

Fixpoint after (steps : nat) (now : machine) : machine :=
  match steps with 0 => now | S fewer => after fewer (step now) end.

(** One table serves all the starts of a search. *)
Definition start_search (sticky : bool) (last_index : Z) : machine :=
  attempt last_index (if sticky then Z.min last_index (input_length text) else input_length text) [].

End Machine.
