//! Several registers as one. Each gives the processor independent work while another waits on a result.

/// Declares a [`Register`](super::Register) of several, by their indices, with any further methods of that trait.
/// A generic pair of pairs would run as fast, but it takes much longer to compile.
macro_rules! interleaved {
    ($name:ident of $one:ty: [$($index:tt)*] $($more:tt)*) => {
        #[derive(Clone, Copy)]
        struct $name($(interleaved!(@each $index $one)),*);

        impl $name {
            #[cfg_attr(optimised, inline(always))]
            fn of(one: $one) -> Self {
                Self($(interleaved!(@each $index one)),*)
            }
        }

        impl Register for $name {
            const LANES: usize = [$($index),*].len() * <$one>::LANES;
            const FUSED: bool = <$one>::FUSED;
            const HAS_SPARE_LANE: bool = false;
            type Mask = ($(interleaved!(@each $index <$one as Register>::Mask)),*);

            $($more)*
            interleaved!(@unary [$($index)*] sqrt shift_left shift_right);
            interleaved!(@binary [$($index)*] add sub mul div lesser greater and xor add_bits sub_bits);

            #[cfg_attr(optimised, inline(always))]
            fn mul_add(self, factor: Self, addend: Self) -> Self {
                Self($(Register::mul_add(self.$index, factor.$index, addend.$index)),*)
            }

            #[cfg_attr(optimised, inline(always))]
            fn splat(self, value: f64) -> Self {
                Self::of(self.0.splat(value))
            }

            #[cfg_attr(optimised, inline(always))]
            fn load(self, values: &[f64]) -> Self {
                let values = &values[..Self::LANES];
                Self($(self.0.load(values.split_at(const { $index * <$one>::LANES }).1)),*)
            }

            #[cfg_attr(optimised, inline(always))]
            fn store(self, values: &mut [f64]) {
                let values = &mut values[..Self::LANES];
                $(self.$index.store(values.split_at_mut(const { $index * <$one>::LANES }).1);)*
            }

            #[cfg_attr(optimised, inline(always))]
            fn at_most(self, other: Self) -> Self::Mask {
                ($(self.$index.at_most(other.$index)),*)
            }

            #[cfg_attr(optimised, inline(always))]
            fn both(one: Self::Mask, other: Self::Mask) -> Self::Mask {
                ($(<$one>::both(one.$index, other.$index)),*)
            }

            #[cfg_attr(optimised, inline(always))]
            fn select(mask: Self::Mask, yes: Self, no: Self) -> Self {
                Self($(<$one>::select(mask.$index, yes.$index, no.$index)),*)
            }

            #[cfg_attr(optimised, inline(always))]
            fn count(mask: Self::Mask) -> usize {
                0 $(+ <$one>::count(mask.$index))*
            }

            #[cfg_attr(optimised, inline(always))]
            fn surely(mask: Self::Mask) -> bool {
                let all = mask.0;
                $(let all = <$one>::both(all, mask.$index);)*
                <$one>::count(all) == <$one>::LANES
            }
        }
    };
    (@each $index:tt $($repeated:tt)*) => { $($repeated)* };
    (@unary $indices:tt $($method:ident)*) => { $(interleaved!(@method $method $indices);)* };
    (@binary $indices:tt $($method:ident)*) => { $(interleaved!(@method $method $indices other);)* };
    (@method $method:ident [$($index:tt)*]) => {
        #[cfg_attr(optimised, inline(always))]
        fn $method(self) -> Self {
            Self($(Register::$method(self.$index)),*)
        }
    };
    (@method $method:ident [$($index:tt)*] $other:ident) => {
        #[cfg_attr(optimised, inline(always))]
        fn $method(self, $other: Self) -> Self {
            Self($(Register::$method(self.$index, $other.$index)),*)
        }
    };
}
