// Goes into the user's function. The methods of nalgebra and glam take precedence over these.

use core::ops::Index;

pub struct Column<'a, M: ?Sized>(&'a M, usize);

impl<M: ?Sized + Index<usize, Output: Index<usize>>> Index<usize> for Column<'_, M> {
    type Output = <M::Output as Index<usize>>::Output;

    fn index(&self, row: usize) -> &Self::Output {
        &self.0[row][self.1]
    }
}

pub trait Read: Index<usize> {
    fn col(&self, column: usize) -> Column<'_, Self> {
        Column(self, column)
    }

    fn column(&self, column: usize) -> Column<'_, Self> {
        Column(self, column)
    }
}

impl<M: ?Sized + Index<usize>> Read for M {}

pub trait Build<T: Copy, const ROWS: usize, const COLUMNS: usize>: Sized {
    fn from_fn(element: impl Fn(usize, usize) -> T) -> Self;

    fn from_cols_array_2d(columns: &[[T; ROWS]; COLUMNS]) -> Self {
        Self::from_fn(|row, column| columns[column][row])
    }
}

impl<T: Copy, const ROWS: usize, const COLUMNS: usize> Build<T, ROWS, COLUMNS> for [[T; COLUMNS]; ROWS] {
    fn from_fn(element: impl Fn(usize, usize) -> T) -> Self {
        core::array::from_fn(|row| core::array::from_fn(|column| element(row, column)))
    }
}
