#!/usr/bin/env python3
"""Print a benchmark family of any size.

  generate.py elevator FLOORS
  generate.py synthetic FEATURES
  generate.py lock SCRAMBLERS
  generate.py philosophers SEATS
"""
import argparse
import textwrap


def synthetic_bound(features: int) -> int:
    """Half the largest sum, which about half of all variants reach."""
    return features * (features + 1) // 4


def synthetic(features: int) -> str:
    largest = features * (features + 1) // 2
    text = f"""\
-- The paper's synthetic family: feature Ai adds i to x, once. So x ends at the sum of the features that
-- are on, and never passes {largest}; `mod` is there only because NuSMV cannot see that.
MODULE main
VAR x : 0..{largest};
ASSIGN
  init(x) := 0;
  next(x) := x;

CTLSPEC NAME always := AF x >= 0
CTLSPEC NAME moves := AF x >= 1
CTLSPEC NAME bounded := AG x < {synthetic_bound(features)}
"""
    for i in range(1, features + 1):
        text += f"""
FEATURE A{i}
INTRODUCE
  VAR nA{i} : 0..1;
  ASSIGN init(nA{i}) := 0;
CHANGE
  IF nA{i} = 0 THEN IMPOSE
    next(x) := (x + {i}) mod {largest + 1};
    next(nA{i}) := next(x) = x + {i} ? 1 : nA{i};
"""
    return text


def elevator(top: int) -> str:
    def lines(pattern: str, indent: int) -> str:
        return ("\n" + " " * indent).join(pattern.format(i=i) for i in range(1, top + 1))

    def any_pressed(button: str, indent: int) -> str:
        terms = " ".join(f"|_{button}{i}.pressed" for i in range(1, top + 1))[2:]
        return ("\n" + " " * indent).join(textwrap.wrap(terms, 70)).replace("|_", "| ")

    return f"""\
-- A lift that serves {top} floors, and nine features that can be added to it in any combination. The system
-- is Plath and Ryan's, and the properties are those of Dimovski's paper.

-- A passenger may press a button at any time. It stays lit until its call is answered.
MODULE button(answered)
VAR pressed : boolean;
ASSIGN
  init(pressed) := FALSE;
  next(pressed) := case
    answered : FALSE;
    pressed : TRUE;
    TRUE : {{TRUE, FALSE}};
  esac;

-- The car. It learns of the landings only through its parameters.
MODULE lift(landing_call, landings_quiet)
VAR
  floor : 1..{top};
  door : {{open, closed}};
  direction : {{up, down}};
  {lines("liftBut{i} : button({i} in answering);", 2)}
DEFINE
  answering := door = open ? floor : 0;
  -- The floors that the car can reach without turning round.
  lowest := direction = up ? floor : 1;
  highest := direction = up ? {top} : floor;
  -- The lowest of those that a passenger in the car has asked for, or 0.
  car_call := case
    {lines("liftBut{i}.pressed & lowest <= {i} & {i} <= highest : {i};", 4)}
    TRUE : 0;
  esac;
  call_ahead := car_call != 0 | landing_call != 0;
  idle := landings_quiet
    & !({any_pressed("liftBut", 8)});
  one_floor_on := case
    direction = up & floor < {top} : floor + 1;
    direction = down & floor > 1 : floor - 1;
    TRUE : floor;
  esac;
  may_move := door = closed & next(door) = closed;
ASSIGN
  init(floor) := 1;
  init(door) := closed;
  init(direction) := down;
  next(floor) := may_move & call_ahead ? one_floor_on : floor;
  next(door) := floor = car_call | floor = landing_call ? open : closed;
  next(direction) := case
    idle : direction;
    floor = {top} : down;
    floor = 1 : up;
    call_ahead : direction;
    direction = up : down;
    TRUE : up;
  esac;

MODULE main
VAR
  {lines("landingBut{i} : button(lift.answering = {i});", 2)}
  lift : lift(landing_call, !any_landing_call);
DEFINE
  landing_call := case
    {lines("landingBut{i}.pressed & lift.lowest <= {i} & {i} <= lift.highest : {i};", 4)}
    TRUE : 0;
  esac;
  any_landing_call := {any_pressed("landingBut", 4)};
  any_car_call := {any_pressed("lift.liftBut", 4)};

-- On its way up, the lift does not turn round while a passenger wants the top floor.
CTLSPEC NAME phi1 := AG (lift.floor = 2 & lift.liftBut{top}.pressed & lift.direction = up
                         -> A [lift.direction = up U lift.floor = {top}])
-- It never turns round at floor 2.
CTLSPEC NAME phi2 := AG (lift.floor = 2 & lift.direction = up -> AX lift.direction = up)
-- The door can stay open for ever. A specification reads feature A as f.fA.
CTLSPEC NAME phi3 := f.fOpenIfIdle & !f.fQuickClose -> EF EG lift.door = open
-- An idle lift can stay at floor 1 with its door closed.
CTLSPEC NAME phi4 := AG (lift.floor = 1 & lift.idle & lift.door = closed
                         -> EG (lift.floor = 1 & lift.door = closed))
-- With Park, an idle lift at floor 1 can be idle until it is at floor 1.
CTLSPEC NAME phi5 := f.fPark -> AG (lift.floor = 1 & lift.idle -> E [lift.idle U lift.floor = 1])

-- A button has to be held: it goes out by itself. IMPOSE overrides an assignment while its condition
-- holds, here in every instance of the module.
FEATURE Antiprank
CHANGE
  MODULE button
  IF pressed THEN IMPOSE next(pressed) := FALSE;

-- An empty car forgets its calls. What a feature INTRODUCEs exists in every variant. IMPOSE can override
-- a DEFINE too.
FEATURE Empty
INTRODUCE
  MODULE lift
  VAR empty : boolean;
  ASSIGN next(empty) := door = open ? {{TRUE, FALSE}} : empty;
CHANGE
  MODULE lift
  IF empty THEN IMPOSE car_call := 0;
  -- TREAT changes what one module reads: the car's buttons go out, and those on the landings do not.
  IF empty THEN TREAT answering := 1..{top};

-- A call from the executive floor comes before all others. REQUIRE states what a feature builds on.
FEATURE Exec
REQUIRE
  MODULE lift
  VAR floor : 1..{top};
INTRODUCE
  MODULE lift
  VAR exec_floor : 0..{top};  -- 0 for none; it may change at any time
  MODULE main
  DEFINE exec_call := case
    {lines("lift.exec_floor = {i} : landingBut{i}.pressed;", 4)}
    TRUE : FALSE;
  esac;
CHANGE
  MODULE main
  IF exec_call THEN TREAT landing_call := lift.exec_floor;
  MODULE lift
  IF exec_floor != 0 & landing_call = exec_floor THEN TREAT
    {lines("liftBut{i}.pressed := FALSE;", 4)}

-- An idle lift waits with its door open.
FEATURE OpenIfIdle
CHANGE
  MODULE lift
  IF idle THEN IMPOSE next(door) := open;

-- The door does not close on too heavy a load. Where features disagree, the later IMPOSE wins.
FEATURE Overload
INTRODUCE
  MODULE lift
  VAR overload : boolean;
  ASSIGN
    init(overload) := FALSE;
    next(overload) := door = open ? {{TRUE, FALSE}} : overload;
CHANGE
  MODULE lift
  IF overload THEN IMPOSE next(door) := open;

-- With nothing else to do, the lift returns to floor 1, as if called there.
-- Its own definition sees the real buttons: a feature's TREATs apply only to the text before it.
FEATURE Park
INTRODUCE
  DEFINE nobody_waits := !({any_pressed("landingBut", 4)});
CHANGE
  IF lift.floor != 1 & nobody_waits & !any_car_call THEN TREAT landingBut1.pressed := TRUE;

-- The door closes as soon as it has opened.
FEATURE QuickClose
CHANGE
  MODULE lift
  IF door = open THEN IMPOSE next(door) := closed;

-- The lift turns round only at the top and at the bottom.
FEATURE Shuttle
CHANGE
  MODULE lift
  IMPOSE
    next(floor) := may_move & !idle ? one_floor_on : floor;
    next(direction) := case
      floor = {top} : down;
      floor = 1 : up;
      TRUE : direction;
    esac;

-- A car that is two thirds full serves its own passengers first.
FEATURE TTFull
INTRODUCE
  MODULE lift
  VAR crowded : boolean;
  ASSIGN next(crowded) := door = open ? {{TRUE, FALSE}} : crowded;
CHANGE
  IF lift.crowded & any_car_call THEN TREAT
    {lines("landingBut{i}.pressed := FALSE;", 4)}
"""


def lock(scramblers: int) -> str:
    """Three features decide the verdicts, and the others only scramble the keys that are typed."""
    scrambling = "".join(
        f"FEATURE Scramble{i} CHANGE TREAT typed := typed {'xor' if i % 2 else '+'} 0ud24_{(i + 1) * 2654435761 % 2 ** 24};\n"
        for i in range(scramblers))
    return f"""\
-- A lock that opens for two keys with the right product.
MODULE main
IVAR typed : unsigned word[24];
VAR
  stage : {{shut, half, open}};
  first : unsigned word[24];
  paid : boolean;
DEFINE
  key := typed;
  fits := first * key = 0ud24_9999991;
ASSIGN
  init(stage) := shut;
  init(paid) := FALSE;
  next(first) := stage = shut ? key : first;
  next(paid) := stage = half & fits;
  next(stage) := case
    stage = shut : half;
    stage = half & fits : open;
    TRUE : shut;
  esac;

LTLSPEC NAME earned := G (stage = open & Y stage = half -> paid)
LTLSPEC NAME quiet := G (paid -> Y stage = half)
CTLSPEC NAME relocks := AG (stage = open -> AX stage != open)

FEATURE Master CHANGE IF stage = half & first + key = 0ud24_4242 THEN IMPOSE next(stage) := open;
FEATURE Alarm CHANGE IF stage = half & !fits THEN IMPOSE next(stage) := shut;
FEATURE Latch CHANGE IF stage = open THEN IMPOSE next(stage) := open;
{scrambling}"""


def philosophers(seats: int) -> str:
    """One feature for each seat. A deadlock needs all to reach for the same side, so two variants have one."""
    text = f"""\
-- {seats} philosophers, who move one at a time. Each takes the left fork first, unless the seat's feature is on.
MODULE philosopher(left, right)
VAR state : {{thinking, waiting, eating}};
DEFINE starts_left := TRUE;
ASSIGN
  init(state) := thinking;
  next(state) := case
    state = thinking & !(starts_left ? left : right) : waiting;
    state = waiting & !(starts_left ? right : left) : eating;
    state = eating : thinking;
    TRUE : state;
  esac;
DEFINE
  has_left := state = eating | state = waiting & starts_left;
  has_right := state = eating | state = waiting & !starts_left;

MODULE main
VAR
"""
    for i in range(seats):
        text += f"  seat{i} : process philosopher(seat{(i - 1) % seats}.has_right, seat{(i + 1) % seats}.has_left);\n"
    text += """
CTLSPEC NAME shares := AG !(seat0.state = eating & seat1.state = eating)
CTLSPEC NAME recovers := AG EF seat0.state = eating

"""
    return text + "".join(f"FEATURE Right{i} CHANGE IMPOSE seat{i}.starts_left := FALSE;\n" for i in range(seats))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    families = {"elevator": elevator, "synthetic": synthetic, "lock": lock, "philosophers": philosophers}
    parser.add_argument("family", choices=families)
    parser.add_argument("size", type=int)
    args = parser.parse_args()
    least = 2 if args.family in ("elevator", "philosophers") else 1
    if args.size < least:
        parser.error(f"the size must be at least {least}")
    print(families[args.family](args.size), end="")


if __name__ == "__main__":
    main()
