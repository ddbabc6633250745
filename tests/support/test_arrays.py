"""The arrays and branches of generated Python, by themselves. `.ci/support` runs this."""

import unittest

import numpy
from arrays import _choose, _elements, _filled, _quiet, _result


class Arrays(unittest.TestCase):
    def test_inputs_become_floats_and_must_have_their_shape(self):
        self.assertEqual(repr(_elements("m", numpy.array([[1, 2]]), (1, 2), "real")), "[[1.0, 2.0]]")
        self.assertEqual(repr(_elements("v", (1, 2j), (2,), "complex")), "[(1+0j), 2j]")
        for wrong in (3, [[1, 2, 3]], [1], [[[1], [2]]], numpy.zeros((5, 1, 2)), numpy.array(3.0)):
            self.assertRaisesRegex(ValueError, r"^m", _elements, "m", wrong, (1, 2), "real")

    def test_rows_are_lists_of_their_own(self):
        rows = _filled((2, 1), 0.0)
        rows[0][0] = 1.0
        self.assertEqual(rows, [[1.0], [0.0]])

    def test_a_result_has_its_points_last_and_keeps_their_precision(self):
        result = _result([[numpy.ones(3, "f"), 2.0]], (1, 2), True)
        self.assertEqual((result.tolist(), result.dtype), ([[[1, 1, 1], [2, 2, 2]]], numpy.float32))
        self.assertEqual(_result([numpy.ones(1), 1j], (2,), True).tolist(), [[1], [1j]])
        self.assertIsInstance(_result([1.0], (1,), False), list)

    def test_a_branch_that_no_point_takes_is_not_evaluated(self):
        self.assertEqual(_choose(False, self.fail, lambda: 2.0), 2.0)
        self.assertEqual(_choose(numpy.ones(2) > 0, lambda: 1.0, self.fail).tolist(), [1.0, 1.0])

    def test_numpy_does_not_warn(self):
        self.assertEqual(_quiet(lambda *, x: 1 / x)(x=numpy.zeros(1))[0], numpy.inf)


if __name__ == "__main__":
    unittest.main()
