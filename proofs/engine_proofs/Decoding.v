(** A cursor as a state of the standard, and the leaves of the compiler as the standard's. *)

From Regexact.engine_proofs Require Export Shortcuts Mentions.

Section Decoding.
Context `{Unicode}.
Variables (text : input) (total : nat).

Definition decode (x : cursor) : match_state := {| end_index := fst x; captures := captures_of total (snd x) |}.

Definition mirrors (w : route) (standard : walk) (x : cursor) : Prop := map decode (w x) = standard (decode x).

Lemma chain_mirrors w1 w2 first second x :
  mirrors w1 first x -> (forall y, In y (w1 x) -> mirrors w2 second y) ->
    mirrors (chain w1 w2) (and_then first second) x.
Proof.
  unfold mirrors, chain, and_then. intros <- rest. rewrite map_of_flat_map, flat_map_of_map. now apply flat_map_ext_in.
Qed.

Lemma pass_mirrors is_optional index count body standard x :
  map decode (body x) = standard (cleared index count (decode x)) ->
  mirrors (pass is_optional body) (iteration is_optional index count standard) x.
Proof.
  unfold mirrors, pass, iteration. intros <-. induction (body x) as [|y rest IH]; cbn; [reflexivity|].
  destruct (negb _); cbn in *; congruence.
Qed.

(** [holds] is what is known at the head of the loop, given its maximum. *)
Lemma looping_mirrors (holds : maximum -> cursor -> Prop) towards body standard index count greedy :
  (forall max x, holds max x -> is_zero max = false ->
    map decode (body x) = standard (cleared index count (decode x)) /\ forall y, In y (body x) ->
      holds (option_map pred max) y) ->
  forall min max x, holds max x ->
  mirrors (looping text towards body min max greedy) (repeating text towards standard min max greedy index count) x.
Proof.
  intros iterates min max x. unfold mirrors, looping, repeating.
  change (fuel_for min towards text (decode x)) with (fuel_at text min towards x).
  generalize (fuel_at text min towards x) as fuel. intros fuel. revert min max x.
  induction fuel as [|fuel IH]; intros min max x known; [reflexivity|]. cbn [looping_within repeating_within].
  unfold loop_level.
  destruct (is_zero max) eqn:ended; [reflexivity|]. destruct (iterates max x known ended) as [same later].
  set (further := chain _ _ x). replace (and_then _ _ (decode x)) with (map decode further); [|apply chain_mirrors].
  - destruct (negb _), greedy; now rewrite ?map_app.
  - now apply pass_mirrors.
  - intros y [reached _]%in_pass. apply IH. auto.
Qed.

(** * Captures *)

Definition noted (it : note) (x : cursor) : cursor := (fst x, overlay (written_by it (fst x)) (snd x)).

Definition is_unmatched (x : cursor) (group : nat) : Prop := value (snd x) (Closed group) = None.

Lemma decodes_without before count x y : fst y = fst x ->
  (forall group, before < group <= before + count -> is_unmatched y group) ->
  (forall group, ~ before < group <= before + count -> capture_of (snd y) group = capture_of (snd x) group) ->
  decode y = cleared before count (decode x).
Proof.
  intros same own others. unfold decode, cleared. cbn [end_index captures]. f_equal; [exact same|].
  apply captures_equal. intros index.
  destruct (Nat.ltb_spec index total) as [within|beyond].
  - assert (cases : before <= index < before + count \/ (index < before \/ before + count <= index)) by lia.
    destruct cases; [rewrite nth_error_without_captures_inside
      by (unfold captures_of; now rewrite ?map_length, ?seq_length)
      | rewrite nth_error_without_captures_outside by assumption];
      rewrite !nth_error_captures_of, (proj2 (Nat.ltb_lt _ _) within);
        [unfold capture_of; rewrite own | rewrite others]; auto; lia.
  - rewrite !(proj2 (nth_error_None _ _)); rewrite ?length_without_captures; unfold captures_of;
      now rewrite ?map_length, ?seq_length.
Qed.

Lemma clearing_unmatches before count x group :
  before < group <= before + count \/ is_unmatched x group -> is_unmatched (noted (Clear (S before) count) x) group.
Proof.
  unfold is_unmatched, noted. cbn [snd]. rewrite value_after_note.
  destruct (Nat.leb_spec (S before) group), (Nat.ltb_spec group (S before + count)); intuition lia.
Qed.

Lemma decode_clear before count x : decode (noted (Clear (S before) count) x) = cleared before count (decode x).
Proof.
  apply decodes_without; auto using clearing_unmatches. intros group outside. unfold capture_of, noted. cbn [snd].
  rewrite !value_after_note. destruct (Nat.leb_spec (S before) group), (Nat.ltb_spec group (S before + count)); auto;
    lia.
Qed.

Lemma decode_open group x : is_unmatched x group -> decode (noted (Open group) x) = decode x.
Proof.
  intros unmatched. unfold decode, captures_of, noted. cbn [fst snd]. f_equal. apply map_ext. intros other.
  unfold capture_of. rewrite !value_after_note. destruct (Nat.eqb_spec other group) as [->|]; now rewrite ?unmatched.
Qed.

Lemma decode_close towards before x y : value (snd y) (Opened (S before)) = Some (fst x) ->
  follows towards (fst x) (fst y) ->
  decode (noted (Close (S before)) y) =
  {| end_index := fst y; captures := with_capture (captures (decode y)) before
    (Some (range_between towards (decode x) (decode y))) |}.
Proof.
  intros opened ahead. unfold decode at 1 2, noted. cbn [fst snd captures]. f_equal. apply captures_equal. intros index.
  rewrite with_capture_at, !nth_error_captures_of. unfold capture_of. rewrite !value_after_note. cbn [Nat.eqb].
  rewrite (Nat.eqb_sym index).
  destruct (Nat.eqb_spec before index) as [<-|], (_ <? total); try reflexivity. rewrite opened.
  destruct towards; cbn in *; do 3 f_equal; lia.
Qed.

(** * Leaves *)

Lemma once_mirrors m cap x : (forall y, In y (once m text (decode x)) -> captures y = captures (decode x)) ->
  end_of text m cap (fst x) = end_of text m (captures (decode x)) (fst x) ->
  map decode (moved_to x (end_of text m cap (fst x))) = once m text (decode x).
Proof.
  intros kept ->. rewrite end_of_is_once. unfold moved_to. rewrite !map_map. rewrite <- map_id. apply map_ext_in.
  intros [index later] same%kept. now subst; cbn in *; subst.
Qed.

Local Ltac follow_steps :=
  repeat match goal with
  | |- context [bind ?first _] => destruct first; cbn [bind]; try reflexivity
  | |- context [if ?condition then _ else _] => destruct condition; try reflexivity
  end.

Lemma consume_mirrors towards rer cs invert x :
  mirrors (routes text (Probing (Consume (class_of rer cs invert))) towards)
    (of_character text rer towards cs invert) x.
Proof.
  apply once_mirrors; [now intros y [-> _]%of_character_moves_by_one|].
  unfold end_of, one_character, is_valid. cbn [end_index captures]. follow_steps.
Qed.

Lemma assertion_mirrors towards rer kind x :
  mirrors (routes text (Probing (Assert rer kind)) towards) (once (compile_assertion rer kind) text) x.
Proof.
  apply once_mirrors; [now intros y ->%assertion_stays|].
  destruct kind; cbv [end_of compile_assertion start_matcher end_matcher boundary_matcher is_valid]; cbn [end_index];
    follow_steps.
Qed.

Lemma string_mirrors towards rer s : forall x,
  mirrors (fun x => moved_to x (string_ends text rer towards s (fst x))) (of_characters text rer towards s) x.
Proof.
  induction s as [|ch rest IH]; intros x; [reflexivity|]. unfold mirrors.
  pose proof (consume_mirrors towards rer (one ch) false) as first.
  destruct towards; cbn [of_characters fold_right in_sequence string_ends];
    (etransitivity; [|apply chain_mirrors; intros; (apply first || apply IH)]);
    f_equal; unfold chain; cbn [routes]; unfold moved_to; now rewrite flat_map_of_map, map_of_flat_map.
Qed.

Lemma set_mirrors towards rer cs invert x :
  mirrors (routes text (set_node rer cs invert) towards) (of_set text rer towards cs invert) x.
Proof.
  unfold set_node, of_set. destruct (_ || _); [apply consume_mirrors|]. unfold mirrors.
  change (Then ?first Meeting) with (meeting_if true first). rewrite meeting_if_keeps_routes, <- consume_mirrors.
  set (longer := longest_first _).
  replace (flat_map _ longer) with (map decode (routes text (Probing (Strings rer longer)) towards x)).
  - destruct longer, (has_string cs []); cbn [is_empty routes]; now rewrite ?map_app, ?app_nil_r.
  - cbn [routes ends]. unfold moved_to. rewrite !map_of_flat_map. apply flat_map_ext. intros s. apply string_mirrors.
Qed.

Lemma reference_mirrors towards rer open groups x : capturing_groups_count rer = total -> is_position text (fst x) ->
  (forall group, In group open -> 0 < group <= total /\ is_unmatched x group) ->
  mirrors (routes text (reference_node rer open groups) towards)
    (once (backreference_matcher rer groups towards) text) x.
Proof.
  intros counted inside unmatched. unfold reference_node. destruct (is_to_open_group open groups) eqn:is_open.
  - destruct groups as [|group [|]]; try discriminate.
    apply existsb_exists in is_open as (? & [range none]%unmatched & <-%Nat.eqb_eq). destruct group as [|index]; [lia|].
    unfold mirrors, once, backreference_matcher. rewrite (proj2 (is_valid_iff text (decode x)) inside).
    cbn [defined_capture get_capture decode captures]. rewrite nth_error_captures_of, (proj2 (Nat.ltb_lt _ _)) by lia.
    unfold capture_of. now rewrite none.
  - apply once_mirrors; [now intros y [kept _]%backreference_only_moves | now rewrite counted].
Qed.

End Decoding.
