(** What [overlay] does to values. *)

From Coq Require Export Lia.
From Regexact.engine Require Export Registers.

Lemma same_register_spec a b : reflect (a = b) (same_register a b).
Proof. destruct a as [g|g], b as [h|h]; cbn; try destruct (Nat.eqb_spec g h); constructor; congruence. Qed.

Lemma value_append first second it :
  value (first ++ second) it = if has_entry first it then value first it else value second it.
Proof. induction first as [|[other found] rest IH]; cbn; [|destruct (same_register it other)]; auto. Qed.

Lemma value_filter (keeps : register -> bool) held it :
  keeps it = true -> value (filter (fun entry => keeps (fst entry)) held) it = value held it.
Proof.
  intros kept. induction held as [|[other found] rest IH]; cbn; [reflexivity|].
  destruct (keeps other) eqn:other_kept; cbn; destruct (same_register_spec it other); congruence.
Qed.

Lemma value_overlay later earlier it :
  value (overlay later earlier) it = if has_entry later it then value later it else value earlier it.
Proof.
  unfold overlay. rewrite value_append. destruct (has_entry later it) eqn:present; [reflexivity|].
  apply (value_filter (fun it => negb (has_entry later it))). now rewrite present.
Qed.

Lemma has_entry_overlay later earlier it :
  has_entry (overlay later earlier) it = has_entry later it || has_entry earlier it.
Proof.
  unfold overlay, has_entry at 1. rewrite existsb_app. fold (has_entry later it).
  destruct (has_entry later it) eqn:present; [reflexivity|].
  induction earlier as [|[other found] rest IH]; cbn in *; [reflexivity|].
  destruct (has_entry later other) eqn:other_present; cbn; destruct (same_register_spec it other); cbn; auto.
  congruence.
Qed.

Lemma overlay_nothing held : overlay [] held = held.
Proof. induction held; cbn in *; congruence. Qed.

Lemma overlay_on_nothing held : overlay held [] = held.
Proof. apply app_nil_r. Qed.

Lemma overlay_associates a b c : overlay (overlay a b) c = overlay a (overlay b c).
Proof.
  unfold overlay at 1. pose proof (has_entry_overlay a b) as entries. unfold overlay at 1 3 4.
  rewrite filter_app, <- app_assoc. do 2 f_equal.
  induction c as [|entry rest IH]; cbn; [reflexivity|]. rewrite entries, IH.
  destruct (has_entry b (fst entry)); cbn; now destruct (has_entry a (fst entry)).
Qed.

Lemma value_after_note note position held it :
  value (overlay (written_by note position) held) it =
  match note, it with
  | Open g, Opened h | Close g, Closed h => if h =? g then Some position else value held it
  | Clear first count, Closed h => if (first <=? h) && (h <? first + count) then None else value held it
  | _, _ => value held it
  end.
Proof.
  rewrite value_overlay. destruct note as [g|g|first count]; [destruct it as [h|h]; cbn; now try destruct (h =? g) ..|].
  cbn [written_by]. revert first. induction count as [|count IH]; intros first;
    cbn [seq map has_entry existsb value fst].
  - destruct it as [h|h]; [reflexivity|]. destruct (Nat.leb_spec first h), (Nat.ltb_spec h (first + 0)); cbn; auto; lia.
  - specialize (IH (S first)). destruct it as [h|h]; cbn [same_register orb]; [exact IH|].
    destruct (Nat.eqb_spec h first), (Nat.leb_spec first h), (Nat.leb_spec (S first) h),
      (Nat.ltb_spec h (first + S count)), (Nat.ltb_spec h (S first + count)); cbn [orb andb] in *; auto; lia.
Qed.

Lemma nth_error_captures_of count held index :
  nth_error (captures_of count held) index = if index <? count then Some (capture_of held (S index)) else None.
Proof.
  unfold captures_of. rewrite nth_error_map. destruct (Nat.ltb_spec index count).
  - now rewrite (nth_error_nth' _ 0), seq_nth by now rewrite ?seq_length.
  - now rewrite (proj2 (nth_error_None _ _)) by now rewrite seq_length.
Qed.
