"""The generator of made-up instances."""

import pytest

import glassline_sim as gl


def load_of(scenario):
    work = gl.resolve(scenario)
    cutting = sum(job.cut_time * job.units for job in work.jobs)
    picking = sum(job.units for job in work.jobs) * work.machines[0].cycle_time
    return cutting / (picking / len(work.machines))


@pytest.mark.parametrize("family", ["tiny", "ideal", "plant", "strips"])
def test_the_seed_alone_chooses_the_instance(family):
    assert gl.generate(family, seed=4) == gl.generate(family, seed=4)
    assert gl.generate(family, seed=4).jobs != gl.generate(family, seed=5).jobs


@pytest.mark.parametrize("family", ["ideal", "strips"])
def test_a_book_has_the_size_load_and_quantities_that_were_asked_for(family):
    book = gl.generate(family, jobs=30, machines=5, load=1.2, quantities=(200, 300))
    assert (len(book.jobs), len(gl.resolve(book).machines)) == (30, 5)
    assert load_of(book) == pytest.approx(1.2, rel=0.002)
    assert all(200 <= (job.plates or job.units) <= 300 for job in book.jobs)


def test_due_dates_are_only_in_a_plant_that_asks_for_them():
    assert not any(job.due for job in gl.generate("plant").jobs)
    assert 10 <= sum(bool(job.due) for job in gl.generate("plant", due_dates=True).jobs) < 20


@pytest.mark.parametrize(
    ("family", "keys", "message"),
    [
        ("idael", {}, "Did you mean 'ideal'"),
        ("tiny", {"jobs": 9}, "jobs: it plays no part in the family tiny"),
        ("ideal", {"jobs": 0}, "jobs: "),
        ("ideal", {"load": 0}, "load: '0' is not above 0"),
        ("ideal", {"quantities": (9, 2)}, "quantities: give the least and then the most"),
        ("plant", {"machines": 1}, "machines: a plant has at least two"),
    ],
)
def test_a_bad_argument_to_the_generator_is_named(family, keys, message):
    with pytest.raises(gl.InputError, match=message):
        gl.generate(family, **keys)
